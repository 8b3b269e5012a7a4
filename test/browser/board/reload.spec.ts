import { unwrapOrThrow } from 'result-query/result'
import { Board } from './support/board'
import { hold, holdReply } from './support/hold'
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
  await expect(board.status('Sync')).toHaveText('Offline, 5 changes waiting')
  const before = await board.shown()

  await page.reload()
  await expect.poll(board.shown).toEqual(before)
  await expect(board.pending('Plan B')).toHaveText('Waiting')
  await expect(page.locator('.pending')).toHaveCount(2)
  await board.control('Plan B', 'Move to In progress').click()
  await board.add('Plan')
  await expect(board.status('Sync')).toHaveText('Offline, 7 changes waiting')
  const expected = await board.shown()
  expect(expected).toEqual(expect.arrayContaining(['doing | Plan B | 1', 'todo | Plan | 0']))

  await page.reload()
  await expect.poll(board.shown).toEqual(expected)
  expect(sent).toEqual([])
  const states = await board.record()
  await board.offlineSwitch().uncheck()
  await board.expectShowsDatabase()
  expect(await states()).toEqual([expected])

  await board.open()
  await board.expectShowsDatabase()
  expect(sent.toSorted()).toEqual([
    'DELETE /api/tasks/6',
    'POST /api/tasks',
    'POST /api/tasks',
    'POST /api/tasks/11/votes',
    'POST /api/tasks/4/votes',
    'PUT /api/tasks/11/status',
    'PUT /api/tasks/11/title',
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
  await expect(board.status('Sync')).toHaveText('Offline, 2 changes waiting')

  const sent = board.sent()
  await page.reload()
  await expect(board.toasts()).toHaveText([
    'Couldn’t save a change to “Speed up search”Only Backend can delete this task.',
  ])
  await board.expectShowsDatabase()
  expect(await board.saved()).toContain('done | Ship dark mode | 3')
  expect(sent.toSorted()).toEqual(['DELETE /api/tasks/4', 'POST /api/tasks/6/votes'])
})

test('a change in flight at a reload is not sent again, and the server decides it', async ({
  board,
  page,
}) => {
  await board.open()
  const sent = board.sent()
  await holdReply(page, 'POST /api/tasks/4/votes')
  await hold(page, 'POST /api/tasks/5/votes')
  await board.control('Speed up search', 'Vote').click()
  await board.control('Audit colour contrast', 'Vote').click()
  await expect(board.feed()).toHaveCount(1)

  await board.open()
  await board.expectShowsDatabase()
  expect(await board.shown()).toEqual(
    expect.arrayContaining(['doing | Speed up search | 5', 'doing | Audit colour contrast | 1']),
  )
  expect(sent).toHaveLength(2)
})

test('a change to a draft whose reply was lost in a reload is reported', async ({
  board,
  page,
}) => {
  await board.open()
  await holdReply(page, 'POST /api/tasks')
  await board.add('Plan')
  await board.control('Plan', 'Vote').click()
  await expect(board.feed()).toHaveCount(1)

  await page.reload()
  await expect(board.toasts()).toHaveText([
    'Couldn’t save a change to “Plan”The task was new, and the server never confirmed it. If it is on the board, try again.',
  ])
  await board.expectShowsDatabase()
  expect(await board.shown()).toContain('todo | Plan | 0')
})

test('a change that is queued behind one in flight is sent by the next page alone', async ({
  board,
  page,
}) => {
  // As an analytics script does. Chromium fails the request right after the first listener.
  await page.addInitScript(() => addEventListener('pagehide', () => {}))
  await board.open()
  // Noted in the page, because Playwright may miss what a page sends as it is being left.
  await page.evaluate(() => {
    const send = fetch
    window.fetch = (input, init) => {
      if (init?.method === 'PUT') sessionStorage.setItem('sent-early', 'yes')
      return send(input, init)
    }
  })
  await holdReply(page, 'POST /api/tasks')
  await board.add('Plan')
  await board.control('Speed up search', 'Move to Done').click()
  await expect(board.feed()).toHaveCount(1)

  await page.reload()
  await expect.poll(() => board.saved()).toContain('done | Speed up search | 4')
  await board.expectShowsDatabase()
  expect(await page.evaluate(() => sessionStorage.getItem('sent-early'))).toBeNull()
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

test('a page that the Back button wakes is online again', async ({ board, page }) => {
  // Playwright turns the back/forward cache off, so these are the events of a page that it kept.
  const fire = (type: string) =>
    page.evaluate((name) => dispatchEvent(new PageTransitionEvent(name, { persisted: true })), type)
  await board.open()
  await fire('pagehide')
  await expect(board.connection()).toHaveText('Paused')
  await fire('pageshow')
  await board.control('Speed up search', 'Vote').click()
  await expect(board.feed()).toHaveCount(1)
  await board.expectShowsDatabase()
})

test('a second tab does not send them, even as a copy of the first', async ({
  board,
  db,
  page,
}) => {
  await board.open()
  await board.offlineSwitch().check()
  await board.control('Speed up search', 'Vote').click()
  await expect(board.pending('Speed up search')).toHaveText('Waiting')

  // `window.open` copies the tab's storage, as "Duplicate tab" does.
  const opened = page.waitForEvent('popup')
  await page.evaluate(() => void window.open('/'))
  const copy = new Board(await opened, db)
  await expect(copy.status('Sync')).toHaveText('Offline')
  await copy.offlineSwitch().uncheck()
  await expect(copy.control('Speed up search', 'Vote')).toHaveText('4')
  await expect(copy.connection()).toHaveText('Connected')

  await page.reload()
  await board.offlineSwitch().uncheck()
  await expect(copy.control('Speed up search', 'Vote')).toHaveText('5')
  await board.settled()
  expect(unwrapOrThrow(await db.tasks.get('design', 4)).votes).toBe(5)
  await copy.page.close()
})

test('a tab that is slow to start is not taken for a copy', async ({ teammate }) => {
  await teammate.open()
  await teammate.offlineSwitch().check()
  await teammate.add('Plan')
  await expect(teammate.pending('Plan')).toHaveText('Waiting')

  // Every answer about a lock comes late, as on a busy machine.
  await teammate.page.addInitScript(() => {
    const request = navigator.locks.request.bind(navigator.locks)
    navigator.locks.request = async (...args) => {
      await new Promise((resolve) => setTimeout(resolve, 1500))
      return Reflect.apply(request, undefined, args)
    }
  })
  await teammate.page.reload()
  await expect(teammate.pending('Plan')).toHaveText('Waiting')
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
  await page.evaluate(() => sessionStorage.setItem('board-cache', '{"clientState":'))
  await board.open()
  await board.add('Plan')
  await board.expectShowsDatabase()
  expect(await board.shown()).toContain('todo | Plan | 0')
})

test('the next account is not shown what the one before has stored', async ({ board, page }) => {
  await board.open()
  await board.offlineSwitch().check()
  await page.getByLabel('Account').selectOption('Backend')
  await expect(board.notice()).toContainText('Go online to load the board.')
  expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain('new logo')
})

test('the account stays while restored changes wait', async ({ board, page }) => {
  await board.open()
  await board.offlineSwitch().check()
  await board.add('Plan')
  await expect(board.pending('Plan')).toHaveText('Waiting')
  await page.reload()
  await expect(board.card('Plan')).toBeVisible()
  await expect(page.getByLabel('Account')).toBeDisabled()
})
