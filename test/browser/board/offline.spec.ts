import { unwrapOrThrow } from 'result-query/result'
import { Board } from './support/board'
import { expect, test } from './support/test'

test('offline changes show at once, wait, and are each sent once', async ({ board, db }) => {
  await board.open()
  const before = await board.saved()
  await board.offlineSwitch().check()
  await expect(board.connection()).toHaveText('Paused')

  await board.add('Written offline')
  await board.control('Write the refund guide', 'Vote').click()
  await board.control('Write the refund guide', 'Move to In progress').click()
  await board.control('Write the refund guide', 'Move to Done').click()
  await board.control('Speed up search', 'Delete').click()
  await expect(board.unsent()).toHaveText('5 unsent')
  await expect(board.card('Written offline')).toBeVisible()
  await expect(board.card('Speed up search')).toHaveCount(0)
  expect(await board.saved()).toEqual(before)
  unwrapOrThrow(await db.tasks.vote('support', 1))

  const states = await board.record()
  await board.offlineSwitch().uncheck()
  await expect(board.toasts()).toContainText('Only Backend can delete this task.')
  await expect(board.feed()).toHaveCount(5)
  await board.expectShowsDatabase()
  await expect(board.card('Speed up search')).toBeVisible()
  for (const cards of await states()) {
    expect(cards).toContain('Done | Write the refund guide | 1')
    expect(cards.filter((card) => card.includes('Written offline'))).toHaveLength(1)
  }
})

test('the page counts the unsent changes, and cancels one alone', async ({ board, page }) => {
  await board.open()
  const sent = board.sent()
  await board.offlineSwitch().check()
  await board.addColumn('Review')
  await board.control('Speed up search', 'Move to Done').click()
  await board.control('Speed up search', 'Vote').click()
  await page.reload()

  await expect(board.unsent()).toHaveText('3 unsent')
  await board.unsent().click()
  await expect(board.region('Unsent changes').getByRole('listitem')).toHaveText([
    'add the column “Review”Cancel',
    'move “Speed up search”Cancel',
    'vote for “Speed up search”Cancel',
  ])
  await board.button('Cancel: move “Speed up search”').press('Enter')
  await expect(board.unsent()).toHaveText('2 unsent')
  await expect(board.region('Unsent changes')).toBeFocused()
  await expect.poll(board.shown).toContain('In progress | Speed up search | 5')
  await expect(board.toasts()).toHaveCount(0)

  await page.reload()
  await board.offlineSwitch().uncheck()
  await board.expectShowsDatabase()
  expect(sent).toEqual(['POST /api/columns', 'POST /api/tasks/4/votes'])
  await expect(board.unsent()).toHaveText('0 unsent')
})

test('with no network a new tab opens the board and a task, and sends its changes later', async ({
  board,
  browser,
  baseURL,
  db,
}) => {
  const context = await browser.newContext({ baseURL, reducedMotion: 'reduce' })
  const first = new Board(await context.newPage(), db)
  await first.open()
  await first.page.waitForFunction(() => navigator.serviceWorker.controller)
  await context.setOffline(true)
  await first.add('Written offline')
  await expect(first.unsent()).toHaveText('1 unsent')
  await first.page.close()

  const next = new Board(await context.newPage(), db)
  await next.page.goto('/tasks/4')
  await expect(next.status('Sync')).toHaveText('Offline')
  await next.control('Speed up search', 'Vote').click()
  await next.control('Speed up search', 'Move to Done').click()
  await expect(next.page.getByRole('definition').first()).toHaveText('Done')
  await next.page.getByRole('link', { name: 'Back to the board' }).click()
  await expect(next.unsent()).toHaveText('3 unsent')
  const expected = await next.shown()
  expect(expected).toEqual(
    expect.arrayContaining(['To do | Written offline | 0', 'Done | Speed up search | 5']),
  )

  await context.setOffline(false)
  await expect.poll(() => board.saved()).toEqual(expected)
  await next.expectShowsDatabase()
  await context.close()
})

test('a task stays open when its own request gets no connection', async ({ board, page }) => {
  await board.open()
  await page.route('/api/tasks/4', (route) => route.abort())
  const failed = page.waitForEvent('requestfailed')
  await page.getByRole('link', { name: 'Speed up search' }).click()
  await failed
  await board.control('Speed up search', 'Vote').click()
  await board.settled()
  await expect(board.control('Speed up search', 'Vote')).toHaveText('5')
})
