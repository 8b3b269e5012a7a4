import { unwrapOrThrow } from 'result-query/result'
import { ADD, REFUSED, type Board } from './support/board'
import { hold } from './support/hold'
import { expect, test } from './support/test'

const TASK = 'Design the empty states'
const ORIGINAL = `To do | ${TASK} | 3`

const CHANGES = [
  {
    name: 'add',
    request: ADD,
    make: (board: Board) => board.add('New'),
    shows: [ORIGINAL, 'To do | New | 0'],
    failure: 'Couldn’t add “New”',
    success: 'Added “New”.',
  },
  {
    name: 'rename',
    request: 'PUT /api/tasks/1/title',
    make: (board: Board) => board.rename(TASK, 'New'),
    shows: ['To do | New | 3'],
    failure: `Couldn’t rename “${TASK}”`,
    success: 'Renamed to “New”.',
  },
  {
    name: 'move',
    request: 'PUT /api/tasks/1/place',
    make: (board: Board) => board.control(TASK, 'Move to In progress').click(),
    shows: [`In progress | ${TASK} | 3`],
    failure: `Couldn’t move “${TASK}”`,
    success: `Moved “${TASK}”.`,
  },
  {
    name: 'vote',
    request: 'POST /api/tasks/1/votes',
    make: (board: Board) => board.control(TASK, 'Vote').click(),
    shows: [`To do | ${TASK} | 4`],
    failure: `Couldn’t vote for “${TASK}”`,
    success: `Voted for “${TASK}”.`,
  },
  {
    name: 'delete',
    request: 'DELETE /api/tasks/1',
    make: (board: Board) => board.control(TASK, 'Delete').click(),
    shows: [],
    failure: `Couldn’t delete “${TASK}”`,
    success: `Deleted “${TASK}”.`,
  },
]

const touched = (cards: string[]) =>
  cards.filter((card) => card.includes(TASK) || card.includes('New'))

for (const { name, request, make, shows, failure, success } of CHANGES) {
  test(`${name} shows at once, goes back if refused and stays if saved`, async ({
    board,
    page,
  }) => {
    await board.open()
    const states = await board.record()
    const shown = async () => touched(await board.shown())

    // The refetch is held too, so that only the rollback can bring the old state back.
    const releaseRefetch = await hold(page, 'GET /api/board')
    let release = await hold(page, request)
    await board.arm('Refuse')
    await make(board)
    await expect.poll(shown).toEqual(shows)
    release()
    await expect(board.toasts()).toHaveText(failure + REFUSED)
    await expect.poll(shown).toEqual([ORIGINAL])
    releaseRefetch()
    await board.settled()

    release = await hold(page, request)
    await make(board)
    await expect.poll(shown).toEqual(shows)
    release()
    await expect(board.status('Latest change')).toHaveText(success)
    await board.expectShowsDatabase()
    const expected = [[ORIGINAL], shows, [ORIGINAL], shows]
    expect((await states()).map(touched)).toEqual(expected)
  })
}

test('of two overlapping changes the first is refused, and the second never leaves the screen', async ({
  board,
  page,
}) => {
  await board.open()
  const releaseRename = await hold(page, 'PUT /api/tasks/1/title')
  const releaseVote = await hold(page, 'POST /api/tasks/1/votes')
  await board.arm('Refuse')
  const states = await board.record()

  await board.rename(TASK, 'New')
  await board.control('New', 'Vote').click()
  await expect(board.status('Sync')).toHaveText('Saving 2 changes')
  releaseRename()
  await expect(board.toasts()).toContainText(REFUSED)

  // An answer from before the vote must not take it away either.
  const answered = page.waitForResponse('/api/board')
  await board.button('Reload the board').click()
  await answered
  await expect(board.button('Reload the board')).toHaveAttribute('data-busy', 'false')
  releaseVote()
  await board.expectShowsDatabase()

  expect((await states()).flatMap(touched)).toEqual([
    ORIGINAL,
    'To do | New | 3',
    'To do | New | 4',
    `To do | ${TASK} | 4`,
  ])
  await page.reload()
  await board.expectShowsDatabase()
  expect(touched(await board.saved())).toEqual([`To do | ${TASK} | 4`])
})

test('a change in a task’s own view shows on the board before it is saved', async ({
  board,
  page,
}) => {
  await board.open()
  await page.getByRole('link', { name: TASK }).click()
  const release = await hold(page, 'PUT /api/tasks/1/title')
  await board.rename(TASK, 'New')
  await expect(page.getByRole('heading', { name: 'New', level: 2 })).toBeVisible()
  await page.goBack()
  await page.getByRole('link', { name: 'New', exact: true }).click()
  release()
  await board.settled()

  await board.control('New', 'Delete').click()
  await expect(page).toHaveURL('/')
  await expect(board.status('Latest change')).toHaveText('Deleted “New”.')
  await board.expectShowsDatabase()
  await page.goBack()
  await expect(board.notice()).toContainText('Task not found')
})

test('deleting a task that is gone already counts as done', async ({ board, db, page }) => {
  await board.open()
  const release = await hold(page, 'DELETE /api/tasks/1')
  await board.control(TASK, 'Delete').click()
  unwrapOrThrow(await db.tasks.remove('design', 1))

  const answered = page.waitForResponse('/api/tasks/1')
  release()
  expect((await answered).status()).toBe(404)
  await expect(board.status('Latest change')).toHaveText(`Deleted “${TASK}”.`)
  await board.expectShowsDatabase()
  await expect(board.toasts()).toHaveCount(0)
})

for (const fault of ['Crash', 'Drop', 'Lose reply'] as const) {
  test(`after ${fault} a vote is sent again, never leaves the screen and counts once`, async ({
    board,
  }) => {
    await board.open()
    const sent = board.sent()
    await board.arm(fault)
    const states = await board.record()
    await board.control(TASK, 'Vote').click()
    await expect.poll(() => sent).toHaveLength(2)
    await board.expectShowsDatabase()
    expect((await states()).flatMap(touched)).toEqual([ORIGINAL, `To do | ${TASK} | 4`])
    await expect(board.toasts()).toHaveCount(0)
    await expect(board.button(fault)).toHaveAttribute('aria-pressed', 'false')
  })
}
