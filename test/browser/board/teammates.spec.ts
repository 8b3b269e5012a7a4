import { hold } from './support/hold'
import { expect, test } from './support/test'

test('a teammate’s add, rename, move, vote and delete arrive with no refetch', async ({
  board,
  teammate,
  page,
}) => {
  await board.open()
  await teammate.open()
  await hold(page, 'GET /api/board')

  await teammate.add('Cache it')
  await expect.poll(board.shown).toContain('To do | Cache it | 0')
  await teammate.rename('Cache it', 'Cache more')
  await expect.poll(board.shown).toContain('To do | Cache more | 0')
  await teammate.control('Cache more', 'Move to In progress').click()
  await expect.poll(board.shown).toContain('In progress | Cache more | 0')

  await page.getByRole('link', { name: 'Cache more' }).click()
  await expect(page.getByText('Task #11')).toBeVisible()
  await teammate.control('Cache more', 'Vote').click()
  await expect(board.control('Cache more', 'Vote')).toHaveText('1')
  await teammate.control('Cache more', 'Delete').click()
  await expect(board.notice()).toContainText('Task not found')

  await page.goBack()
  await expect.poll(board.shown).toEqual(await board.saved())
})

test('a teammate’s changes arrive in the middle of a burst, and no vote counts twice', async ({
  board,
  teammate,
  page,
}) => {
  const TASK = 'Design the empty states'
  await board.open()
  await teammate.open()
  const release = await hold(page, 'POST /api/tasks/1/votes')
  await board.button('Fire 12 votes, refuse every third').click()
  await expect(board.control(TASK, 'Vote')).toHaveText('15')
  const states = await board.record()

  // The server's refusals are for whoever comes next, so they are put off until the burst goes on.
  await board.setLab({ script: [] })
  await teammate.add('Cache it')
  await teammate.rename('Speed up search', 'Index search')
  await teammate.control('Index search', 'Vote').click()
  await teammate.control('Rate-limit the public API', 'Delete').click()
  await teammate.control(TASK, 'Vote').click()
  await expect(board.feed()).toHaveCount(5)
  await expect
    .poll(board.shown)
    .toEqual(expect.arrayContaining(['To do | Cache it | 0', 'In progress | Index search | 5']))
  await expect(board.card('Rate-limit the public API')).toHaveCount(0)
  await expect(board.status('Sync')).toHaveText('Saving 12 changes')

  await board.setLab({ script: ['refuse', 'refuse', 'refuse', 'refuse'] })
  release()
  await expect(board.toasts().first()).toContainText('8 of 12 votes')
  await board.expectShowsDatabase()
  await teammate.expectShowsDatabase()
  const votes = (await states()).map(([first]) => Number(first?.split(' | ')[2]))
  expect(votes.at(-1)).toBe(3 + 8 + 1)
  expect(Math.max(...votes)).toBeLessThanOrEqual(3 + 12 + 1)
  expect(Math.min(...votes)).toBeGreaterThanOrEqual(3 + 8)
})

test('a private task reaches neither a teammate’s page nor their storage', async ({
  board,
  teammate,
}) => {
  await board.open()
  await teammate.open()
  await board.region('To do').getByRole('button', { name: 'Private' }).click()
  await board.add('Secret plan')
  await board.control('Secret plan', 'Vote').click()
  await board.rename('Sketch a new logo', 'Secret logo')
  await board.settled()

  // The feed keeps its order, so once this has come, nothing before it is still on its way.
  await board.control('Speed up search', 'Vote').click()
  await expect(teammate.feed()).toHaveText(['Design voted for “Speed up search”'])
  await teammate.expectShowsDatabase()
  const stored = await teammate.page.evaluate(() => JSON.stringify(localStorage))
  expect(stored).toContain('Speed up search')
  expect(stored).not.toContain('Secret')
})
