import { unwrapOrThrow } from 'result-query/result'
import { hold } from './support/hold'
import { expect, test } from './support/test'

test('the history loads page by page, and a failed page keeps those before it', async ({
  board,
}) => {
  await board.open()
  const lines = board.region('History').getByRole('listitem')
  await expect(lines).toHaveCount(8)

  await board.arm('Drop')
  await board.button('Load older').click()
  await expect(board.region('History').getByRole('alert')).toContainText('The connection was lost.')
  await expect(lines).toHaveCount(8)
  await board.button('Try again').click()
  await expect(lines).toHaveCount(16)

  // A new change goes to the feed, and does not shift the pages.
  await board.control('Speed up search', 'Vote').click()
  await expect(board.feed()).toHaveText(['Design voted for “Speed up search”'])
  for (const count of [24, 30]) {
    await board.button('Load older').click()
    await expect(lines).toHaveCount(count)
  }
  await expect(lines.last()).toContainText('Design added “Design the empty states”')
  await expect(board.button('That’s everything')).toBeDisabled()
})

test('the history and the feed start after a failed first page', async ({ board, page }) => {
  await page.route('/api/history', (route) => route.abort())
  await page.goto('/')
  await expect(board.region('History').getByRole('alert')).toBeVisible()
  await page.unrouteAll()
  await board.button('Try again').click()
  await expect(board.region('History').getByRole('listitem')).toHaveCount(8)
  await expect(board.connection()).toHaveText('Connected')
})

test('the feed resumes after two dropped connections, with each change once', async ({
  board,
  db,
  page,
}) => {
  await board.open()
  const lines: string[] = []
  async function teammateAdds(title: string) {
    unwrapOrThrow(await db.tasks.add('support', { title, visibility: 'team' }))
    lines.unshift(`Support added “${title}”`)
  }

  for (const round of [1, 2]) {
    await teammateAdds(`Before cut ${round}`)
    await expect(board.feed()).toHaveText(lines)

    const reconnect = await hold(page, 'GET /api/feed')
    await board.button('Cut the live feed').click()
    await expect(board.connection()).toHaveText('Connecting…')
    await expect(board.feed()).toHaveText(lines)
    unwrapOrThrow(await db.tasks.vote('backend', 10))
    await teammateAdds(`During cut ${round}`)
    reconnect()
    await expect(board.connection()).toHaveText('Connected')
    await expect(board.feed()).toHaveText(lines)
  }
  await board.expectShowsDatabase()
})

test('a teammate’s changes show underneath a pending one', async ({ board, db, page }) => {
  await board.open()
  const release = await hold(page, 'PUT /api/tasks/4/place')
  await board.control('Speed up search', 'Move to Done').click()

  unwrapOrThrow(await db.tasks.rename('backend', 4, 'Index search'))
  unwrapOrThrow(await db.tasks.vote('backend', 4))
  unwrapOrThrow(await db.tasks.remove('backend', 2))
  await expect.poll(board.shown).toContain('Done | Index search | 5')
  await expect(board.card('Rate-limit the public API')).toHaveCount(0)
  release()
  await board.expectShowsDatabase()
})

test('an event that arrives late does not undo a newer change', async ({ board, db, page }) => {
  await board.open()
  const reconnect = await hold(page, 'GET /api/feed')
  await board.button('Cut the live feed').click()
  await expect(board.connection()).toHaveText('Connecting…')

  unwrapOrThrow(await db.tasks.rename('backend', 4, 'Older'))
  await board.rename('Speed up search', 'Newer')
  await expect(board.status('Latest change')).toHaveText('Renamed to “Newer”.')
  await board.settled()
  reconnect()
  await expect(board.feed()).toHaveCount(2)
  await board.expectShowsDatabase()
})

test('a push that is older than the board’s copy is ignored', async ({ board, db, page }) => {
  const older = unwrapOrThrow(await db.tasks.rename('backend', 4, 'Older'))
  unwrapOrThrow(await db.tasks.rename('backend', 4, 'Newer'))
  await board.open()
  const states = await board.record()

  const change = { id: 99, kind: 'renamed', actorId: 'backend', taskId: 4, at: 0, task: older }
  const body = `data: ${JSON.stringify({ ...change, title: 'Older', status: 'doing', columnTitle: 'In progress' })}\n\n`
  await page.route('/api/feed?*', (route) => route.fulfill({ body }), { times: 1 })
  await board.button('Cut the live feed').click()
  await expect(board.feed()).toHaveText(['Backend renamed a task to “Older”'])
  expect(await states()).toEqual([await board.saved()])
})

test('a feed that starts late brings the board up to date', async ({ board, db, page }) => {
  const release = await hold(page, 'GET /api/history')
  await page.goto('/')
  await expect(board.card('Speed up search')).toBeVisible()
  unwrapOrThrow(await db.tasks.rename('backend', 4, 'Index search'))
  release()
  await expect(board.card('Index search')).toBeVisible()
})
