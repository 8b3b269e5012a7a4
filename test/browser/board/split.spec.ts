import { unwrapOrThrow } from 'result-query/result'
import type { Board } from './support/board'
import { hold } from './support/hold'
import { expect, test } from './support/test'

async function split(board: Board, title: string) {
  await board.page.getByRole('link', { name: title }).click()
  await board.button('Split in two').click()
}

test('a split shows whole at once, and its parts can be changed before it ends', async ({
  board,
  page,
}) => {
  await board.open()
  const release = await hold(page, 'DELETE /api/tasks/6')
  await split(board, 'Ship dark mode')
  await board.rename('Ship dark mode (2 of 2)', 'Ship it')
  await expect(board.card('Ship dark mode')).toHaveCount(0)
  await expect(board.feed()).toHaveCount(2)
  const states = await board.record()

  release()
  await board.expectShowsDatabase()
  expect(await states()).toEqual([await board.saved()])
  expect(await board.saved()).toEqual(
    expect.arrayContaining(['todo | Ship dark mode (1 of 2) | 0', 'todo | Ship it | 0']),
  )
})

test('when the last step is refused, the two before it are undone, last first', async ({
  board,
  page,
}) => {
  await board.open()
  const before = await board.saved()
  const sent = board.sent()
  const release = await hold(page, 'DELETE /api/tasks/4')
  await split(board, 'Speed up search')
  await expect(board.feed()).toHaveCount(2)
  expect(await board.saved()).toHaveLength(before.length + 2)
  const during = await board.shown()
  const states = await board.record()

  release()
  await expect(board.toasts()).toHaveText([
    'Couldn’t split “Speed up search”Only Backend can delete this task.',
  ])
  await expect(board.feed()).toHaveCount(4)
  await board.settled()
  expect(await board.saved()).toEqual(before)
  expect(await states()).toEqual([during, before])
  expect(sent.slice(2)).toEqual([
    'DELETE /api/tasks/4',
    'DELETE /api/tasks/12',
    'DELETE /api/tasks/11',
  ])
})

test('an undo that fails is reported, and the board shows what is left', async ({
  board,
  page,
}) => {
  await board.open()
  await page.route('/api/tasks/12', (route) => route.abort())
  await split(board, 'Speed up search')
  await expect(board.toasts()).toContainText('not all of it could be undone')
  await board.expectShowsDatabase()
  await expect(page.getByRole('link', { name: 'Speed up search' })).toHaveText([
    'Speed up search (2 of 2)',
    'Speed up search',
  ])
})

for (const [lost, left] of [
  ['request', ['Ship dark mode']],
  ['reply', []],
] as const) {
  test(`the parts stay when the last step’s ${lost} is lost`, async ({ board, page }) => {
    await board.open()
    await page.route('/api/tasks/6', async (route) => {
      if (route.request().method() !== 'DELETE') return route.fallback()
      if (lost === 'reply') await route.fetch()
      await route.abort()
    })
    await split(board, 'Ship dark mode')
    await expect(board.toasts()).toContainText('If the old task is still on the board, delete it.')
    await board.expectShowsDatabase()
    await expect(page.getByRole('link', { name: 'Ship dark mode' })).toHaveText([
      'Ship dark mode (1 of 2)',
      'Ship dark mode (2 of 2)',
      ...left,
    ])
  })
}

test('the longest title is cut to fit, and not through an emoji', async ({ board, db }) => {
  const title = '📝'.repeat(40)
  unwrapOrThrow(await db.tasks.add('design', { title, visibility: 'private' }))
  await board.open()
  await split(board, title)
  await expect(board.card(`${'📝'.repeat(35)} (2 of 2)`)).toContainText('Private')
  await expect(board.status('Latest change')).toHaveText(`Split “${title}” in two.`)
})

test('a split that was made offline survives a reload', async ({ board, page }) => {
  await board.open()
  await page.getByRole('link', { name: 'Ship dark mode' }).click()
  await expect(board.button('Split in two')).toBeVisible()
  await board.offlineSwitch().check()
  await board.button('Split in two').click()
  await board.control('Ship dark mode (2 of 2)', 'Vote').click()
  await expect(board.status('Sync')).toHaveText('Offline, 2 changes waiting')
  const before = await board.shown()

  await page.reload()
  await expect.poll(board.shown).toEqual(before)
  await board.offlineSwitch().uncheck()
  await board.expectShowsDatabase()
  expect(await board.saved()).toEqual(before)
})

test('a reload in the middle of a split leaves the steps that were made', async ({
  board,
  page,
}) => {
  await board.open()
  await hold(page, 'DELETE /api/tasks/6')
  await split(board, 'Ship dark mode')
  await expect(board.feed()).toHaveCount(2)

  await board.open()
  await board.expectShowsDatabase()
  await expect(page.getByRole('link', { name: 'Ship dark mode' })).toHaveText([
    'Ship dark mode (1 of 2)',
    'Ship dark mode (2 of 2)',
    'Ship dark mode',
  ])
})
