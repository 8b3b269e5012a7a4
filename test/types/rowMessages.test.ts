import { expect, test } from 'vitest'
import { diagnose } from './diagnose'

const errorsOf = (code) =>
  diagnose(`
    import { defineRows, persistLayers, type LayersPersister } from 'result-query'
    import { client, defineMutation } from './test/types/fixtures'
    import { api, byStatus, history, holding, task, type Task } from './test/types/rowFixtures'
    declare const row: Task
    declare const stored: LayersPersister
    const tasks = defineRows<Task>()
    const keyless = defineMutation({ mutationFn: api.add })
    const summaries = holding<Pick<Task, 'id' | 'title'>[]>()
    const details = holding<Task & { comments: string[] }>()
    ${code}`)

const TEXT_FOR_NUMBER = `type 'string' is not assignable to parameter of type 'number'`
const NO_KEY = `Types of property 'mutationKey' are incompatible`

test.each([
  // A wrong field.
  [`tasks.update(1, { titel: 'a' })`, 'titel', `'titel' does not exist`],
  [`tasks.put({ ...row, titel: 'a' })`, 'titel', `Did you mean to write 'title'?`],
  [`tasks.update(1, { title: 1 })`, 'title', `'number' is not assignable to type 'string'`],
  [
    `tasks.update(1, () => ({ rank: 1, titel: 'a' }))`,
    `() => ({ rank: 1, titel: 'a' })`,
    'A row has no field titel',
  ],
  [`tasks.draft({ id: 1, title: 'a' })`, `{ id: 1, title: 'a' }`, 'status, rank, updatedAt'],
  [`defineRows<Task>({ version: 'updated' })`, 'version', `Did you mean '"updatedAt"'?`],
  [`defineRows<Task>({ id: 'key' })`, 'id', `'"key"' is not assignable to type 'FieldOf<Task`],
  [`defineRows<{ email: string }>()`, '{ email: string }', `Property 'id' is missing`],
  // A wrong type of id.
  [`tasks.update('1', {})`, `'1'`, TEXT_FOR_NUMBER],
  [`tasks.remove('1')`, `'1'`, TEXT_FOR_NUMBER],
  [`tasks.pending('1')`, `'1'`, TEXT_FOR_NUMBER],
  [`tasks.whenSaved('1', api.remove)`, `'1'`, TEXT_FOR_NUMBER],
  [`defineRows<Task>({ id: 'rank' }).remove('1')`, `'1'`, TEXT_FOR_NUMBER],
  // A view that holds no rows.
  [`tasks.in(history, { at: 'next' })`, 'history', `no row or list of rows at 'next'`],
  [`tasks.in(history, { at: 'itmes', where: (t) => !t.rank })`, 'history', `rows at 'itmes'`],
  [`tasks.in(history)`, 'history', 'say with `at` where it holds them'],
  [`tasks.in(summaries)`, 'summaries', 'These rows lack fields'],
  [`tasks.in(details)`, 'details', 'These rows have more fields'],
  [`tasks.in(task(1).options)`, 'task(1).options', 'Expected a query definition or a family'],
  // A where with the wrong input.
  [`tasks.in(byStatus, { where: (t, n: number) => t.rank === n })`, 'where', `'n' and 'input'`],
  [`tasks.in(byStatus, { where: (t, s) => s === 'open' })`, `s === 'open'`, 'no overlap'],
  // No Result.
  [`tasks.whenSaved(1, (id) => id + 1)`, 'id + 1', 'Expected a Result'],
  // A listed mutation with no key.
  [`persistLayers(client, stored, [keyless])`, 'keyless', NO_KEY],
  [
    `persistLayers(client, stored, [defineMutation({ mutationFn: api.add })])`,
    'defineMutation({ mutationFn: api.add })',
    NO_KEY,
  ],
])('%s is one error, which names the mistake', (code, at, words) => {
  expect(errorsOf(code)).toEqual([{ at, message: expect.stringContaining(words) }])
})
