// The fixtures are what the board's releases stored in a browser. Never edit them.
import { readFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { unwrapOrThrow } from 'result-query/result'
import { Board } from './support/board'
import { expect, test } from './support/test'

const fixture = (name: string) =>
  JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8'))

async function restoreTab(page: Page, name: string) {
  const stored = fixture(name)
  await page.goto('/icon.svg')
  await page.evaluate((items) => void Object.assign(sessionStorage, items), stored)
  return stored
}

test('a released tab opens offline with its changes, and sends each once', async ({
  board,
  page,
}) => {
  const sent = board.sent()
  await restoreTab(page, 'tab-0.2.0')
  await page.goto('/')
  await expect(board.unsent()).toHaveText('9 unsent')
  await page.reload()
  await expect(board.unsent()).toHaveText('9 unsent')
  const changed = [
    'In progress | Speed up search | 5',
    'In progress | Audit colour contrast | 1',
    'In progress | Plan B | 1',
    'Done | Ship dark mode (1 of 2) | 0',
    'Done | Ship dark mode (2 of 2) | 1',
    'Done | Set up nightly backups | 1',
  ]
  expect((await board.shown()).slice(3)).toEqual(changed)

  await board.offlineSwitch().uncheck()
  await expect(board.toasts()).toContainText('Couldn’t delete “Rate-limit the public API”')
  await board.expectShowsDatabase()
  expect((await board.saved()).slice(4)).toEqual(changed)
  expect(sent).toHaveLength(9)
})

test('its changes to a draft that was saved go to the saved task', async ({ board, db, page }) => {
  unwrapOrThrow(await db.tasks.add('design', { title: 'Plan', visibility: 'team' }))
  await restoreTab(page, 'tab-0.2.0-saved-draft')
  await page.goto('/')
  await board.offlineSwitch().uncheck()
  await expect.poll(() => board.saved()).toContain('In progress | Plan B | 1')
  await board.expectShowsDatabase()
})

test('a copy of a released tab leaves the changes to that tab', async ({ board, page }) => {
  const stored = await restoreTab(page, 'tab-0.2.0')
  const original = await page.context().newPage()
  await original.goto('/icon.svg')
  await original.evaluate(
    (name) =>
      new Promise((held) => void navigator.locks.request(name, () => new Promise(() => held(0)))),
    stored['board-tab'],
  )
  await page.goto('/')
  await expect(board.status('Sync')).toHaveText('Offline')
  await expect(board.unsent()).toHaveText('0 unsent')
  await original.close()
})

test('a browser of 0.3.0 opens offline with a change of each kind, and sends them', async ({
  board,
  browser,
  baseURL,
  db,
}) => {
  const storageState = fixture('browser-0.3.0')
  storageState.origins[0].origin = new URL(baseURL!).origin
  const context = await browser.newContext({ baseURL, storageState, serviceWorkers: 'block' })
  await context.addInitScript(() => sessionStorage.setItem('board-offline', 'true'))
  const stored = new Board(await context.newPage(), db)
  await stored.page.goto('/')
  await expect(stored.unsent()).toHaveText('10 unsent')
  expect(await stored.columns()).toEqual(['To do 4', 'In progress 2', 'Review 2', 'Done 2'])
  const expected = await stored.shown()
  expect(expected).toContain('Review | Plan B | 1')

  await stored.offlineSwitch().uncheck()
  await stored.expectShowsDatabase()
  expect(await board.saved()).toEqual(expected)
  await context.close()
})
