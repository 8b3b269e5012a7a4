import fc from 'fast-check'
import { expectErr, unwrapErr, unwrapOk } from 'result-query/testing'
import { describe, expect, it, onTestFinished } from 'vitest'
import { layoutOf, openBoard, teamTask } from '../open-board'

// Of the sample tasks, 9 is private to Design and 10 to Backend.
const SAMPLES = ['To do: 1 2 3 9', 'In progress: 4 5', 'Done: 6 7 8']

describe('the board', () => {
  it('holds and counts only the tasks that the user may see', async () => {
    const { columns } = await openBoard()
    expect(await layoutOf(columns)).toEqual(SAMPLES)
    const board = await unwrapOk(columns.board('backend'))
    expect(board.columns.map(({ taskCount }) => taskCount)).toEqual([3, 3, 3])
  })

  it('adds, moves and removes a column', async () => {
    const { columns, tasks } = await openBoard()
    const { id } = await unwrapOk(columns.add('Review'))
    const task = await unwrapOk(tasks.addTo('design', id, teamTask('New')))
    expect(task).toMatchObject({ columnId: id, status: 'doing' })
    await unwrapOk(columns.move(id, 3))
    await unwrapOk(columns.move(1, null))
    await unwrapOk(columns.move(2, 99))
    expect(await layoutOf(columns)).toEqual([SAMPLES[1], 'Review: 11', SAMPLES[2], SAMPLES[0]])

    expectErr(await columns.remove(id), 'NotEmpty')
    await unwrapOk(tasks.remove('design', task.id))
    await unwrapOk(columns.remove(id))
    expectErr(await columns.remove(id), 'NoSuchColumn')
    expectErr(await columns.move(id, null), 'NoSuchColumn')
    expectErr(await columns.remove(1), 'Forbidden')
    expectErr(await tasks.addTo('design', id, teamTask('Late')), 'NoSuchColumn')
    expectErr(await tasks.place('design', 1, { to: id }), 'NoSuchColumn')
  })
})

describe('a task', () => {
  it.each([
    ['up its column', 3, { to: 1, before: 1 }, ['3 1 2 9', '4 5']],
    ['down its column', 1, { to: 1, before: 9 }, ['2 3 1 9', '4 5']],
    ['to the end', 1, { to: 1, before: null }, ['2 3 9 1', '4 5']],
    ['into another column', 2, { to: 2, before: 5 }, ['1 3 9', '4 2 5']],
    ['nowhere, before itself', 2, { to: 1, before: 2 }, ['1 2 3 9', '4 5']],
    ['nowhere, before a task of another column', 2, { to: 1, before: 4 }, ['1 2 3 9', '4 5']],
    ['to the end of another, before a deleted one', 2, { to: 2, before: 99 }, ['1 3 9', '4 5 2']],
    ['nowhere, before a teammate’s private one', 4, { to: 2, before: 10 }, ['1 2 3 9', '4 5']],
  ])('moves %s', async (_, id, place, [todo, doing]) => {
    const { columns, tasks } = await openBoard()
    const moved = await unwrapOk(tasks.place('design', id, place))
    expect(moved).toMatchObject({ status: place.to === 1 ? 'todo' : 'doing', version: 2 })
    expect(await layoutOf(columns)).toEqual([`To do: ${todo}`, `In progress: ${doing}`, SAMPLES[2]])
  })

  it('goes to the column of a new status, and stays for the one that it has', async () => {
    const { columns, tasks } = await openBoard()
    const { id } = await unwrapOk(columns.add('Review'))
    await unwrapOk(tasks.place('design', 4, { to: id }))
    await unwrapOk(tasks.move('design', 4, 'doing'))
    await unwrapOk(tasks.move('design', 1, 'doing'))
    expect(await layoutOf(columns)).toEqual([
      'To do: 2 3 9',
      'In progress: 5 1',
      SAMPLES[2],
      'Review: 4',
    ])
  })

  it('is split in its place, whole or not at all', async () => {
    const { columns, tasks } = await openBoard()
    expectErr(await tasks.split('design', 4), 'Forbidden')
    await unwrapOk(tasks.rename('design', 1, 'Ship dark mode (2 of 2)'))
    expect(await unwrapErr(tasks.split('design', 6))).toMatchObject({
      type: 'DuplicateTitle',
      title: 'Ship dark mode (2 of 2)',
    })
    expect(await layoutOf(columns)).toEqual(SAMPLES)

    await unwrapOk(tasks.rename('design', 6, '📝'.repeat(40)))
    const { second } = await unwrapOk(tasks.split('design', 6))
    expect(second).toMatchObject({ title: `${'📝'.repeat(35)} (2 of 2)`, status: 'done', votes: 0 })
    expect((await layoutOf(columns))[2]).toBe('Done: 11 12 7 8')
  })
})

describe('the feed', () => {
  function stopped() {
    const stop = new AbortController()
    onTestFinished(() => stop.abort())
    return stop.signal
  }

  it('gives the columns’ order, then each change to it', async () => {
    const { columns } = await openBoard()
    const feed = columns.follow(stopped())[Symbol.asyncIterator]()
    expect((await feed.next()).value.data).toEqual([1, 2, 3])
    await unwrapOk(columns.move(3, 1))
    expect((await feed.next()).value.data).toEqual([3, 1, 2])
  })

  it('gives places that bring a reader to the server’s order, however late it reads', async () => {
    const { columns, tasks, activity } = await openBoard()
    const idsIn = async () =>
      (await unwrapOk(columns.board('backend'))).columns.map((c) => c.tasks.map(({ id }) => id))
    const id = fc.integer({ min: 1, max: 9 })
    const move = fc.record({ id, to: fc.integer({ min: 1, max: 2 }), before: fc.option(id) })
    let shown = await idsIn()
    let after = 32

    for (const moves of fc.sample(fc.array(move, { maxLength: 6 }), { seed: 1, numRuns: 40 })) {
      for (const { id: moved, ...place } of moves)
        await unwrapOk(tasks.place('design', moved, place))
      const feed = activity.follow('backend', { after, skip: 0 }, stopped())[Symbol.asyncIterator]()
      for (const _ of moves.filter((one) => one.id !== 9)) {
        const { task, before, id: line } = (await feed.next()).value.data
        shown = shown.map((list) => list.filter((other) => other !== task.id))
        const list = shown[task.columnId - 1]!
        expect([...list, null]).toContain(before)
        list.splice(before === null ? list.length : list.indexOf(before), 0, task.id)
        after = line
      }
      expect(shown).toEqual(await idsIn())
    }
  })
})
