// Reloads a real page in Chromium, and counts the calls that never reach the server.
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { chromium, type Browser, type BrowserContext, type Page } from '@playwright/test'
import { findChromium } from '../../../test/browser/find-chromium.ts'
import { bundled } from '../bundle.ts'
import type { ReloadCounts } from '../figures.ts'

interface Trial {
  context: BrowserContext
  open: () => Promise<Page>
  reload: (page: Page) => Promise<void>
  /** Makes three calls in a page. */
  call: (page: Page) => Promise<void>
  /** While this is on, requests are slow: they have not reached the app when the page goes. */
  stall: (isOn: boolean) => void
}

const RECIPES = {
  outbox: 'result-query/outbox',
  guide: "TanStack's persister",
  tuned: 'the same, tuned',
}

const TRIALS = 10
/** Longer than the persister's throttle. */
const A_WHILE = 1500
/** How long the last page has to send everything. */
const PATIENCE = 10_000

const offlineReload = (wait: number) => async (trial: Trial) => {
  const page = await trial.open()
  await trial.context.setOffline(true)
  await trial.call(page)
  await sleep(wait)
  await trial.reload(page)
  if (await page.evaluate(() => navigator.onLine)) throw new Error('The page came back online')
  await trial.context.setOffline(false)
}

const SITUATIONS: Record<string, (trial: Trial) => Promise<void>> = {
  'Offline, a reload 1.5 s later': offlineReload(A_WHILE),
  'Offline, a reload at once': offlineReload(0),
  async 'A reload during a slow request'({ open, call, reload, stall }) {
    const page = await open()
    stall(true)
    await call(page)
    await sleep(A_WHILE)
    stall(false)
    await reload(page)
  },
  async 'Two tabs offline, both closed'({ context, open, call }) {
    const pages = [await open(), await open()]
    await context.setOffline(true)
    for (const page of pages) await call(page)
    await sleep(A_WHILE)
    for (const page of pages) await page.close()
    await context.setOffline(false)
    await open()
  },
}

async function runTrial(
  browser: Browser,
  html: string,
  recipe: string,
  situation: (trial: Trial) => Promise<void>,
): Promise<{ made: number; lost: number }> {
  // A set, as on a server that knows a repeated call by its key.
  const saved = new Set<string>()
  let isStalled = false
  const server = createServer(({ method, url = '' }, response) => {
    if (method !== 'POST') return void response.writeHead(404).end()
    if (isStalled) return
    saved.add(url)
    response.writeHead(200, { 'content-type': 'application/json' }).end('{}')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${recipe}/`
  const context = await browser.newContext()
  // As a service worker would, so that the page loads offline too.
  await context.route(url, (route) => route.fulfill({ contentType: 'text/html', body: html }))

  let made = 0
  const started = (page: Page) => page.waitForFunction(() => Boolean(window.save))
  try {
    await situation({
      context,
      stall: (isOn) => void (isStalled = isOn),
      async open() {
        const page = await context.newPage()
        await page.goto(url)
        await started(page)
        return page
      },
      async reload(page) {
        await page.reload()
        await started(page)
      },
      call: (page) =>
        page.evaluate(
          (names) => names.forEach((name) => window.save!(String(name))),
          [++made, ++made, ++made],
        ),
    })
    for (let waited = 0; waited < PATIENCE && saved.size < made; waited += 100) await sleep(100)
    return { made, lost: made - saved.size }
  } finally {
    await context.close()
    server.closeAllConnections()
    server.close()
  }
}

export async function countLostCalls(): Promise<ReloadCounts> {
  const html = `<script type="module">${await bundled(`import './reloads/page.ts'`)}</script>`
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'],
  })
  const counts: ReloadCounts = {}
  try {
    for (const [label, situation] of Object.entries(SITUATIONS)) {
      console.log(label)
      const row: ReloadCounts[string] = (counts[label] = {})
      for (let round = 0; round < TRIALS; round++) {
        const trials = Object.entries(RECIPES).map(async ([recipe, name]) => {
          const sum = (row[name] ??= { made: 0, lost: 0 })
          const { made, lost } = await runTrial(browser, html, recipe, situation)
          sum.made += made
          sum.lost += lost
        })
        await Promise.all(trials)
      }
    }
  } finally {
    await browser.close()
  }
  return counts
}
