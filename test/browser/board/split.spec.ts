import type { Board } from './support/board'
import { hold, holdReply } from './support/hold'
import { expect, test } from './support/test'

async function split(board: Board, title: string) {
  await board.page.getByRole('link', { name: title }).click()
  await board.button('Split in two').click()
}

test('a split shows whole at once and in place, and its parts can be changed before it ends', async ({
  board,
  page,
}) => {
  await board.open()
  const release = await holdReply(page, 'POST /api/tasks/6/split')
  await split(board, 'Ship dark mode')
  await board.rename('Ship dark mode (2 of 2)', 'Ship it')
  await expect
    .poll(() => board.titlesIn('Done'))
    .toEqual([
      'Ship dark mode (1 of 2)',
      'Ship it',
      'Set up nightly backups',
      'Refresh the icon set',
    ])
  await expect(board.feed()).toHaveCount(3)
  const states = await board.record()

  release()
  await board.expectShowsDatabase()
  expect(await states()).toEqual([await board.saved()])
})

test('the three edits of a refused split go back together', async ({ board, page }) => {
  await board.open()
  const before = await board.saved()
  const release = await hold(page, 'POST /api/tasks/4/split')
  await split(board, 'Speed up search')
  await expect(board.card('Speed up search (2 of 2)')).toBeVisible()
  const during = await board.shown()
  const states = await board.record()

  release()
  await expect(board.toasts()).toHaveText([
    'Couldn’t split “Speed up search”Forbidden Only Backend can delete this task.',
  ])
  await board.expectShowsDatabase()
  expect(await states()).toEqual([during, before])
})

test('a split that is under way at a reload is made once', async ({ board, page }) => {
  await board.open()
  await holdReply(page, 'POST /api/tasks/6/split')
  await split(board, 'Ship dark mode')
  await board.control('Ship dark mode (2 of 2)', 'Vote').click()
  await expect(board.feed()).toHaveCount(3)

  await page.goto('/icon.svg')
  await page.unrouteAll({ behavior: 'ignoreErrors' })
  await board.open()
  await board.expectShowsDatabase()
  expect((await board.saved()).filter((card) => card.includes('Ship'))).toEqual([
    'Done | Ship dark mode (1 of 2) | 0',
    'Done | Ship dark mode (2 of 2) | 1',
  ])
})
