import { expect, test as base, type Page } from '@playwright/test'
import { openServices, type Services } from '../../../../demo/services'
import { connect } from '../../../../demo/services/db/database'
import { seed } from '../../../../demo/services/db/seed'
import { tempDatabase } from '../../temp-database'
import { Board } from './board'

export { expect }

// Playwright cannot hold back the requests of a page that has a service worker.
const serviceWorkers = 'block'

async function restoreSamples() {
  const db = connect(tempDatabase('board'))
  await db.write(async (tx) => {
    for (const table of ['replies', 'activity', 'tasks', 'users', 'sqlite_sequence']) {
      await tx.run(`DELETE FROM ${table}`)
    }
    await tx.run('DELETE FROM columns WHERE id > 3')
    await tx.run('UPDATE columns SET position = id')
    await seed(tx)
  })
  db.close()
}

function errorsOf(page: Page) {
  const errors: string[] = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => {
    const fromNetwork = message.text().startsWith('Failed to load resource')
    if (message.type() === 'error' && !fromNetwork) errors.push(message.text())
  })
  return errors
}

export const test = base.extend<{ board: Board; teammate: Board }, { db: Services; tab: Page }>({
  /** The server's database, opened from this process: to check it, or to act as a teammate. */
  db: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern
    async ({}, provide) => {
      const services = await openServices(tempDatabase('board'))
      await provide(services)
      services.close()
    },
    { scope: 'worker' },
  ],

  // A tab that has compiled the app before loads it three times as fast, so the tests share one.
  tab: [
    async ({ browser }, provide, { project }) => {
      const context = await browser.newContext({
        baseURL: project.use.baseURL,
        locale: 'en-US',
        serviceWorkers,
      })
      await provide(await context.newPage())
      await context.close()
    },
    { scope: 'worker' },
  ],

  page: async ({ tab }, provide) => {
    await tab.setViewportSize({ width: 1280, height: 900 })
    await tab.emulateMedia({ colorScheme: 'light', reducedMotion: 'reduce' })
    await provide(tab)

    for (const event of ['console', 'pageerror', 'request', 'response'])
      tab.removeAllListeners(event)
    // Cleared from a page without the app, which could otherwise store its cache again.
    await tab.goto('/icon.svg')
    await tab.evaluate(async () => {
      for (const storage of [localStorage, sessionStorage]) storage.clear()
      for (const { name } of await indexedDB.databases()) indexedDB.deleteDatabase(name!)
      // This is answered only after the deletions.
      await indexedDB.databases()
    })
    await tab.goto('about:blank')
    await tab.unrouteAll({ behavior: 'ignoreErrors' })
  },

  /** The board with its sample data and a well-behaved server. It must log no error of its own. */
  board: async ({ page, db }, provide) => {
    const board = new Board(page, db)
    await restoreSamples()
    await board.setLab({ delayMs: 0, next: null, script: [] })

    const errors = errorsOf(page)
    await provide(board)
    expect(errors).toEqual([])
  },

  /** The same board in another browser context, signed in as Backend. */
  teammate: async ({ board, browser, baseURL }, provide) => {
    const context = await browser.newContext({ baseURL, reducedMotion: 'reduce', serviceWorkers })
    await context.addInitScript(() => sessionStorage.setItem('board-user', 'backend'))
    const page = await context.newPage()
    const errors = errorsOf(page)
    await provide(new Board(page, board.db, 'backend'))
    await context.close()
    expect(errors).toEqual([])
  },
})
