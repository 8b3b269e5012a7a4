import { unwrapOrThrow } from 'result-query/result'
import { hold } from './support/hold'
import { expect, test } from './support/test'

test('shows a loading state, then the board, then a task', async ({ board, page }) => {
  const release = await hold(page, 'GET /api/board')
  await page.goto('/')
  await expect(page.getByRole('status').filter({ hasText: 'Loading the board' })).toBeVisible()
  release()
  await board.expectShowsDatabase()
  expect(await board.shown()).toHaveLength(9)

  await page.getByRole('link', { name: 'Speed up search' }).click()
  await expect(page).toHaveURL('/tasks/4')
  await expect(page.getByRole('definition')).toContainText(['In progress', 'Backend'])

  await board.button('Open Tanstack query devtools').click()
  await expect(page.getByText('["tasks","detail",{"input":4}]')).toBeVisible()
})

test('has words for an empty column and an unknown address', async ({ board, db, page }) => {
  for (const id of [4, 5]) unwrapOrThrow(await db.tasks.move('design', id, 'todo'))
  await board.open('/nowhere')
  await expect(board.notice()).toContainText('Page not found')
  await page.getByRole('link', { name: 'Back to the board' }).click()
  await expect(board.region('In progress')).toContainText('No tasks yet.')
})

test('shows not found and forbidden, and the private task to its owner', async ({
  board,
  page,
}) => {
  await board.open()
  await page.getByRole('link', { name: 'a missing task' }).click()
  await expect(board.notice()).toContainText('Task not foundThere is no task #0.')

  await page.getByRole('link', { name: 'a teammate’s private one' }).click()
  await expect(board.notice()).toContainText('You don’t have access')
  await expect(board.notice()).toContainText('This task is private to Backend.')

  await page.getByLabel('Account').selectOption('Backend')
  await expect(board.card('Rotate the signing keys')).toBeVisible()
})

for (const [fault, words] of [
  ['Refuse', 'You don’t have accessThe server was told to refuse this request.'],
  ['Drop', 'Can’t reach the serverThe connection was lost.'],
  ['Crash', /That didn’t work.* Reference: [\da-f-]{36}/],
] as const) {
  test(`${fault} has its own view in the list and in a task`, async ({ board, page }) => {
    await board.open()
    await board.arm(fault)
    await board.button('Reload the board').click()
    await expect(board.notice()).toContainText(words)
    expect(await board.shown()).toEqual(await board.saved())
    await expect(board.button(fault)).toHaveAttribute('aria-pressed', 'false')

    await board.arm(fault)
    await page.getByRole('link', { name: 'a missing task' }).click()
    await expect(page.getByRole('link', { name: 'Back to the board' })).toBeVisible()
    await expect(board.notice()).toContainText(words)
    await board.button('Try again').click()
    await expect(board.notice()).toContainText('Task not found')
  })
}

test('explains a proxy’s error page and an unreadable answer', async ({ board, page }) => {
  let status = 502
  await page.route('/api/board', (route) => route.fulfill({ status, body: '<h1>Proxy</h1>' }))
  await board.open()
  await expect(board.notice()).toContainText('The server answered with status 502.')

  status = 200
  await board.button('Try again').click()
  await expect(board.notice()).toContainText('The server’s answer could not be read.')

  await page.unrouteAll()
  await board.button('Try again').click()
  await board.expectShowsDatabase()
})

test('the lab’s slider makes the server wait', async ({ board, page }) => {
  await board.open()
  const saved = page.waitForResponse((response) => response.request().method() === 'PATCH')
  await page.getByRole('slider', { name: 'Server delay' }).fill('500')
  await saved

  const answered = page.waitForResponse('/api/board')
  await board.button('Reload the board').click()
  // Only a lower bound, which no slow machine can break.
  expect((await answered).request().timing().responseStart).toBeGreaterThan(450)
})

test('a task that failed to load is loaded afresh at the next visit', async ({ board, page }) => {
  await board.open()
  await board.arm('Crash')
  await page.getByRole('link', { name: 'Speed up search' }).click()
  await expect(board.notice()).toContainText('That didn’t work')
  await page.goBack()
  await page.getByRole('link', { name: 'Speed up search' }).click()
  await expect(page.getByText('Task #4')).toBeVisible()
})

test('the task’s boundary tells a bug from the query’s errors, and logs it', async ({
  board,
  db,
  page,
}) => {
  // No `Date` is this late, so showing the time throws.
  const task = { ...unwrapOrThrow(await db.tasks.get('design', 4)), createdAt: 9e15 }
  await page.route('/api/tasks/4', (route) => route.fulfill({ json: task }))
  await board.open()
  // This is the one test in which the page may log an error.
  page.removeAllListeners('console')
  const logged = page.waitForEvent('console', (message) => message.type() === 'error')

  await page.getByRole('link', { name: 'Speed up search' }).click()
  await expect(board.notice()).toContainText('The page ran into a bug.')
  expect((await logged).text()).toContain('RangeError')

  await page.unrouteAll()
  await board.button('Try again').click()
  await expect(page.getByText('Task #4')).toBeVisible()
})
