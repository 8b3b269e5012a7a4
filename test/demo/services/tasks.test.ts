import { expectErr, unwrapErr, unwrapOk } from 'result-query/testing'
import { describe, expect, it } from 'vitest'
import { openBoard, openRaw, privateTask, teamTask } from '../open-board'

// Sample tasks: 1 is Design's and 2 Backend's, both for the team. 10 is private to Backend.

describe('changing tasks', () => {
  it('adds, renames, moves, votes for and removes a task, with a line of history each', async () => {
    const { tasks, activity } = await openBoard()
    const { id } = await unwrapOk(tasks.add('support', teamTask('Draft')))
    await unwrapOk(tasks.rename('design', id, 'Final'))
    await unwrapOk(tasks.move('backend', id, 'done'))
    await unwrapOk(tasks.vote('design', id))
    expect(await unwrapOk(tasks.get('design', id))).toMatchObject({
      title: 'Final',
      status: 'done',
      votes: 1,
      ownerId: 'support',
    })

    await unwrapOk(tasks.remove('support', id))
    expectErr(await tasks.get('support', id), 'NotFound')
    const { items } = await unwrapOk(activity.page('design'))
    expect(items.slice(0, 5).map((item) => `${item.actorId} ${item.kind} ${item.title}`)).toEqual([
      'support deleted Final',
      'design voted Final',
      'backend moved Final',
      'design renamed Final',
      'support added Draft',
    ])
  })

  it('raises a task’s version with each change, and not with a refused one', async () => {
    const { tasks } = await openBoard()
    const saved = [
      await unwrapOk(tasks.add('design', teamTask('Draft'))),
      await unwrapOk(tasks.rename('design', 11, 'Final')),
      await unwrapOk(tasks.move('design', 11, 'done')),
      await unwrapOk(tasks.vote('design', 11)),
    ]
    expect(saved.map(({ version }) => version)).toEqual([1, 2, 3, 4])
    expectErr(await tasks.rename('design', 11, 'Speed up search'), 'DuplicateTitle')
    expect((await unwrapOk(tasks.get('design', 11))).version).toBe(4)
  })

  it('never gives a deleted task’s id to another', async () => {
    const { tasks } = await openBoard()
    await unwrapOk(tasks.remove('backend', 10))
    expect((await unwrapOk(tasks.add('design', teamTask('New')))).id).toBe(11)
  })

  it('counts every one of many votes at once', async () => {
    const { tasks } = await openBoard()
    await Promise.all(Array.from({ length: 30 }, () => unwrapOk(tasks.vote('design', 3))))
    expect((await unwrapOk(tasks.get('design', 3))).votes).toBe(30)
  })

  it.each([`<b>x</b>'; --`, `'); DROP TABLE tasks; --`, '100% ?1 :a \\', '设计 مهمة 👩‍🔧', '007'])(
    'keeps the title %s as it is',
    async (title) => {
      const { tasks } = await openBoard()
      const { id } = await unwrapOk(tasks.add('design', teamTask(title)))
      expect((await unwrapOk(tasks.get('design', id))).title).toBe(title)
    },
  )
})

describe('declared errors', () => {
  it('gives DuplicateTitle when the unique index refuses an add or a rename', async () => {
    const { tasks } = await openBoard()
    expect(await unwrapErr(tasks.add('support', teamTask('SPEED UP SEARCH')))).toEqual({
      type: 'DuplicateTitle',
      title: 'SPEED UP SEARCH',
      message: '“SPEED UP SEARCH” is already on the board.',
    })
    expectErr(await tasks.rename('design', 1, 'Speed up search'), 'DuplicateTitle')
    await unwrapOk(tasks.rename('design', 4, 'SPEED UP SEARCH'))
  })

  it('lets one of several adds of the same title through', async () => {
    const { tasks } = await openBoard()
    const results = await Promise.all([1, 2, 3].map(() => tasks.add('design', teamTask('Race'))))
    expect(results.map(({ error }) => error?.type)).toEqual([
      undefined,
      'DuplicateTitle',
      'DuplicateTitle',
    ])
  })

  it('does not give away a private title through a clash', async () => {
    const { tasks } = await openBoard()
    await unwrapOk(tasks.add('design', teamTask('Rotate the signing keys')))
    await unwrapOk(tasks.add('design', privateTask('Rotate the signing keys')))
    expectErr(await tasks.add('backend', privateTask('Rotate the signing keys')), 'DuplicateTitle')
  })

  it('gives UnknownUser when a foreign key refuses, and undoes the change', async () => {
    const { tasks, users } = await openBoard()
    const before = await tasks.list('design')
    expectErr(await tasks.add('nobody', teamTask('New')), 'UnknownUser')
    expectErr(await tasks.vote('nobody', 1), 'UnknownUser')
    expectErr(await users.get('nobody'), 'UnknownUser')
    expect(await tasks.list('design')).toEqual(before)
  })

  it.each([
    [999, { type: 'NotFound', id: 999, message: 'Task 999 does not exist.' }],
    [10, { type: 'Forbidden', message: 'This task is private to Backend.' }],
  ])('refuses every call on task %i, and records nothing', async (id, error) => {
    const { tasks, activity } = await openBoard()
    const before = [await tasks.list('backend'), await activity.page('design')]
    for (const call of [
      tasks.get('design', id),
      tasks.rename('design', id, 'Mine'),
      tasks.move('design', id, 'done'),
      tasks.vote('design', id),
      tasks.remove('design', id),
    ]) {
      expect((await call).error).toEqual(error)
    }
    expect([await tasks.list('backend'), await activity.page('design')]).toEqual(before)
  })

  it('lets only the owner delete a team task', async () => {
    const { tasks } = await openBoard()
    expect(await unwrapErr(tasks.remove('design', 2))).toEqual({
      type: 'Forbidden',
      message: 'Only Backend can delete this task.',
    })
    await unwrapOk(tasks.remove('backend', 2))
  })

  it('lists a private task for its owner alone', async () => {
    const { tasks } = await openBoard()
    const privateIds = async (user: string) =>
      (await unwrapOk(tasks.list(user))).filter((t) => t.visibility === 'private').map((t) => t.id)
    expect(await privateIds('design')).toEqual([9])
    expect(await privateIds('backend')).toEqual([10])
    expect(await privateIds('support')).toEqual([])
  })
})

it('gives Unexpected for any other database failure, and leaves no half of a change', async () => {
  const { tasks, path } = await openBoard()
  await openRaw(path).execute('DROP TABLE activity')
  expectErr(await tasks.rename('design', 1, 'Lost'), 'Unexpected')
  expect((await unwrapOk(tasks.get('design', 1))).title).toBe('Design the empty states')
})
