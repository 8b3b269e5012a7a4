import { unwrapOk } from 'result-query/testing'
import type { Services } from '../../../demo/services'

export const addTask = (services: Services, title: string, owner = 'design') =>
  unwrapOk(services.tasks.add(owner, { title, visibility: 'team' }))

export const saved = async (services: Services, title: string) =>
  (await unwrapOk(services.tasks.list('design'))).filter((task) => task.title === title)

/** What the header says for the tasks in the database, or with a change to them. */
export async function totalsOf(services: Services) {
  const all = await unwrapOk(services.tasks.list('design'))
  const allVotes = all.reduce((sum, task) => sum + task.votes, 0)
  return ({ tasks = 0, votes = 0 } = {}) => `${all.length + tasks} tasks, ${allVotes + votes} votes`
}
