import { ADD } from './support/board'
import { holdReply } from './support/hold'
import { expect, test } from './support/test'

test('offline changes survive two reloads, and are each sent once', async ({ board, page }) => {
  await board.open()
  const sent = board.sent()
  await board.offlineSwitch().check()
  await board.add('Plan')
  await board.rename('Plan', 'Plan B')
  await board.control('Plan B', 'Vote').click()
  await board.control('Speed up search', 'Vote').click()
  await board.control('Ship dark mode', 'Delete').click()
  await expect(board.unsent()).toHaveText('5 unsent')
  const before = await board.shown()

  await page.reload()
  await expect.poll(board.shown).toEqual(before)
  await expect(board.pending('Plan B')).toHaveText('Waiting')
  await expect(page.locator('.pending')).toHaveCount(2)
  await board.control('Plan B', 'Move to In progress').click()
  await board.add('Plan')
  await expect(board.unsent()).toHaveText('7 unsent')
  const expected = await board.shown()
  expect(expected).toEqual(expect.arrayContaining(['In progress | Plan B | 1', 'To do | Plan | 0']))

  await page.reload()
  await expect.poll(board.shown).toEqual(expected)
  expect(sent).toEqual([])
  const states = await board.record()
  await board.offlineSwitch().uncheck()
  await board.expectShowsDatabase()
  expect(await states()).toEqual([expected])

  await board.open()
  await board.expectShowsDatabase()
  expect(sent).toEqual([
    ADD,
    'PUT /api/tasks/11/title',
    'POST /api/tasks/11/votes',
    'POST /api/tasks/4/votes',
    'DELETE /api/tasks/6',
    'PUT /api/tasks/11/place',
    ADD,
  ])
})

test('a page that comes back online sends them, and reports the one that is refused', async ({
  board,
  page,
}) => {
  await board.open()
  await page.evaluate(() => dispatchEvent(new Event('offline')))
  await board.control('Speed up search', 'Delete').click()
  await board.control('Ship dark mode', 'Vote').click()
  await expect(board.unsent()).toHaveText('2 unsent')

  const sent = board.sent()
  await page.reload()
  await expect(board.toasts()).toHaveText([
    'Couldn’t delete “Speed up search”Forbidden Only Backend can delete this task.',
  ])
  await board.expectShowsDatabase()
  expect(await board.saved()).toContain('Done | Ship dark mode | 3')
  expect(sent.toSorted()).toEqual(['DELETE /api/tasks/4', 'POST /api/tasks/6/votes'])
})

test('a waiting change is still there after leaving and going back, and is sent once', async ({
  board,
  page,
}) => {
  await board.open()
  const sent = board.sent()
  await board.offlineSwitch().check()
  await board.control('Speed up search', 'Vote').click()
  await expect(board.pending('Speed up search')).toHaveText('Waiting')
  await page.goto('/icon.svg')
  await page.goBack()
  await expect(board.pending('Speed up search')).toHaveText('Waiting')
  await board.offlineSwitch().uncheck()
  await board.expectShowsDatabase()
  expect(sent).toEqual(['POST /api/tasks/4/votes'])
})

test('the board is still stored after a failed refetch', async ({ board, page }) => {
  await board.open()
  await board.arm('Drop')
  await board.button('Reload the board').click()
  await expect(board.notice()).toContainText('Can’t reach the server')
  await board.offlineSwitch().check()
  await board.control('Speed up search', 'Vote').click()
  await expect(board.pending('Speed up search')).toHaveText('Waiting')
  const expected = await board.shown()

  await page.reload()
  await expect.poll(board.shown).toEqual(expected)
  await expect(board.notice()).toHaveCount(0)
  const states = await board.record()
  await board.offlineSwitch().uncheck()
  await board.expectShowsDatabase()
  expect(await states()).toEqual([expected])
})

test('a damaged store is dropped, and the board loads', async ({ board, page }) => {
  await board.open()
  // TanStack logs what it could not restore.
  page.removeAllListeners('console')
  await page.goto('/icon.svg')
  await page.evaluate(() => localStorage.setItem('board-cache:design', '{"clientState":'))
  await board.open()
  await board.add('Plan')
  await board.expectShowsDatabase()
  expect(await board.shown()).toContain('To do | Plan | 0')
})

test('a draft whose reply is lost in a reload is added once, and its vote follows', async ({
  board,
  page,
}) => {
  await board.open()
  await holdReply(page, ADD)
  await board.add('Plan')
  await board.control('Plan', 'Vote').click()
  await expect(board.feed()).toHaveCount(1)

  await page.goto('/icon.svg')
  await page.unrouteAll({ behavior: 'ignoreErrors' })
  await board.open()
  await board.expectShowsDatabase()
  expect((await board.saved()).filter((card) => card.includes('Plan'))).toEqual([
    'To do | Plan | 1',
  ])
  await expect(board.toasts()).toHaveCount(0)
})

test('the next account neither sees nor sends what the one before has left', async ({
  board,
  page,
}) => {
  await board.open()
  const sent = board.sent()
  await board.offlineSwitch().check()
  await board.add('Plan')
  await page.getByLabel('Account').selectOption('Backend')
  await expect(board.notice()).toContainText('Go online to load the board.')
  await board.offlineSwitch().uncheck()
  await expect(board.card('Rotate the signing keys')).toBeVisible()
  await board.settled()
  expect(sent).toEqual([])

  await page.getByLabel('Account').selectOption('Design')
  await expect(board.card('Plan').getByRole('link')).toBeVisible()
  await expect(board.card('Plan')).toContainText('Design')
})
