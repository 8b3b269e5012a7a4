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
  await expect(board.status('Sync')).toHaveText('Offline, 5 changes waiting')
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
    expect(cards).toContain('done | Write the refund guide | 1')
    expect(cards.filter((card) => card.includes('Written offline'))).toHaveLength(1)
  }
})

test('the browser asks before it drops changes that are waiting', async ({ board, page }) => {
  await board.open()
  await board.offlineSwitch().check()
  await board.add('Written offline')
  await expect(page.getByLabel('Account')).toBeDisabled()

  const asked = page.waitForEvent('dialog')
  const reloading = page.evaluate(() => location.reload())
  expect((await asked).type()).toBe('beforeunload')
  await (await asked).dismiss()
  await reloading
  await expect(board.card('Written offline')).toBeVisible()
})

test('a waiting change ends with its tab', async ({ teammate, db }) => {
  await teammate.open()
  await teammate.offlineSwitch().check()
  await teammate.add('Written offline')
  await expect(teammate.pending('Written offline')).toHaveText('Waiting')
  await teammate.page.close()

  const next = new Board(await teammate.page.context().newPage(), db, 'backend')
  await next.open()
  await next.expectShowsDatabase()
  await expect(next.card('Written offline')).toHaveCount(0)
})

test('a task that was never loaded waits for the network', async ({ board, page }) => {
  await board.open()
  await board.offlineSwitch().check()
  await page.getByRole('link', { name: 'Speed up search' }).click()
  await expect(board.notice()).toContainText('You’re offline')
  await board.offlineSwitch().uncheck()
  await expect(page.getByRole('heading', { name: 'Speed up search', level: 2 })).toBeVisible()
})
