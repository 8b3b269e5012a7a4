import { unwrapOrThrow } from 'result-query/result'
import { hold } from './support/hold'
import { expect, test } from './support/test'

test('Clear done deletes what it may, and names what it could not', async ({ board }) => {
  await board.open()
  await board.button('Clear done').click()
  await expect(board.toasts()).toHaveText([
    'Deleted 2 of 3 finished tasks',
    'Couldn’t delete “Set up nightly backups”Forbidden Only Backend can delete this task.',
  ])
  await board.expectShowsDatabase()
  await expect(board.region('Done').getByRole('link')).toHaveText(['Set up nightly backups'])
})

test('Clear done acts on the server’s list, and stops if it cannot get it', async ({
  board,
  db,
  page,
}) => {
  await board.open()
  await hold(page, 'GET /api/feed')
  await board.button('Cut the live feed').click()
  await expect(board.connection()).toHaveText('Connecting…')
  await board.arm('Drop')
  await board.button('Clear done').click()
  await expect(board.toasts()).toContainText('Couldn’t clear the finished tasks')
  expect(await board.saved()).toHaveLength(9)

  // Without the feed, the page still shows these as done.
  for (const id of [6, 7]) unwrapOrThrow(await db.tasks.move('design', id, 'doing'))
  await board.button('Clear done').click()
  await expect(board.toasts().first()).toHaveText('Deleted 1 finished task')
  await board.expectShowsDatabase()
  await expect(board.card('Ship dark mode')).toBeVisible()
})

test('a burst shows every vote at once, and takes back only those refused', async ({
  board,
  page,
}) => {
  await board.open()
  const release = await hold(page, 'POST /api/tasks/1/votes')
  await board.button('Fire 12 votes, refuse every third').click()
  await expect(board.control('Design the empty states', 'Vote')).toHaveText('15')

  const states = await board.record()
  let refetches = 0
  page.on('request', (request) => (refetches += Number(request.url().endsWith('/api/board'))))
  release()
  await expect(board.toasts().first()).toContainText(
    '8 of 12 votes for “Design the empty states” were saved',
  )
  await board.expectShowsDatabase()

  const votes = (await states()).map(([first]) => Number(first?.split(' | ')[2]))
  expect(votes).toEqual(votes.toSorted((a, b) => b - a))
  expect(votes.at(-1)).toBe(11)
  expect(refetches).toBe(1)
})

test('a burst counts its saved votes, and each is still announced as any vote is', async ({
  board,
  page,
}) => {
  await board.open()
  await hold(page, 'POST /api/tasks/1/votes')
  await page.route('/api/tasks/1/votes', (route) => route.continue(), { times: 1 })
  await board.button('Fire 12 votes, refuse every third').click()
  await expect(board.button('1 of 12 votes saved…')).toBeVisible()
  await expect(board.status('Latest change')).toHaveText('Voted for “Design the empty states”.')
})
