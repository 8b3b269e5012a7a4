import { ok } from 'result-query/result'
import { unwrapErr, unwrapOk } from 'result-query/testing'
import { expect, test } from 'vitest'
import { openBoard } from '../open-board'

const plan = {
  hours: 1.5,
  urgent: true,
  due: new Date('2027-03-01'),
  reviewers: ['support'],
  steps: [{ title: `'; -- 任务`, minutes: 5 }],
}

async function withTask(visibility) {
  const services = await openBoard()
  const { id } = await unwrapOk(services.tasks.add('design', { title: 'Planned', visibility }))
  return { ...services, id }
}

test('a plan is saved, and replaced whole', async () => {
  const { plans, id } = await withTask('team')
  expect(await unwrapOk(plans.get('design', id))).toMatchObject({ due: null, steps: [] })
  for (const next of [plan, { ...plan, urgent: false, due: null, reviewers: [] }]) {
    await unwrapOk(plans.save('backend', id, next))
    expect(await plans.get('design', id)).toEqual(ok(next))
  }
})

test("a private task's plan is its owner's", async () => {
  const { plans, id } = await withTask('private')
  expect((await unwrapErr(plans.save('backend', id, plan))).type).toBe('Forbidden')
  expect((await unwrapErr(plans.get('backend', id))).type).toBe('Forbidden')
})

test('a task with a plan can be deleted', async () => {
  const { plans, tasks, id } = await withTask('team')
  await unwrapOk(plans.save('design', id, plan))
  await unwrapOk(tasks.remove('design', id))
  expect((await unwrapErr(plans.save('design', id, plan))).type).toBe('NotFound')
})
