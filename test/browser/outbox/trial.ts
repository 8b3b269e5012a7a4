import { setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import type { Page } from 'puppeteer-core'
import { serveBoard } from './board.ts'
import type { Browser } from './browsers.ts'
import type { Action } from './inPage.ts'

type Mishap = 'reload' | 'close' | 'crash'

interface Scenario {
  tabs: number
  /** One of these follows each burst of calls. */
  mishaps: Mishap[]
  /** The share of replies that are lost after the write. */
  loss?: number
  /** A page makes one more call in `pagehide`. */
  inPagehide?: true
  /** Not every call need have an effect. */
  mayFail?: true
}

export const SCENARIOS = {
  reloads: { tabs: 1, mishaps: ['reload'] },
  'closed tabs': { tabs: 1, mishaps: ['close'] },
  'a killed browser': { tabs: 1, mishaps: ['crash'] },
  'lost replies': { tabs: 1, mishaps: ['reload'], loss: 0.25 },
  'calls in pagehide': { tabs: 1, mishaps: ['reload', 'close'], inPagehide: true },
  'two tabs': { tabs: 2, mishaps: ['reload', 'close'] },
  'three tabs': { tabs: 3, mishaps: ['reload', 'close'], loss: 0.1 },
} satisfies Record<string, Scenario>

/** Numbers from 0 up to 1, by the "minimal standard" generator of Park and Miller. */
function seeded(seed: number) {
  let state = 1 + ((seed * 2_654_435_761) % 2_147_483_646)
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
}

/** Asks until it is true, or gives up. The caller's own checks then say what is wrong. */
async function until(isTrue: () => Promise<boolean>, ms = 60_000): Promise<void> {
  const end = Date.now() + ms
  while (!(await isTrue()) && Date.now() < end) await sleep(100)
}

/**
 * Makes bursts of calls on the board, each followed by a mishap at a random moment, and lets the
 * queue drain. The seed decides the calls and the pauses; the browser's own timing varies.
 */
export async function runTrial(
  browser: Browser,
  folder: string,
  { tabs: count, mishaps, loss = 0, inPagehide, mayFail }: Scenario,
  { seed, bursts }: { seed: number; bursts: number },
) {
  const [random, lossDice] = [seeded(seed), seeded(seed + 1e5)]
  const below = (limit: number) => Math.floor(random() * limit)
  const server = await serveBoard(folder, () => lossDice() < loss)
  const called: string[] = []
  const tabs: Page[] = []
  /** How many calls had yet to take effect at a mishap. */
  let atRisk = 0

  const loaded = (page: Page) => until(async () => !!(await page.$('.card')))
  async function openTab() {
    const page = await browser.newPage()
    await page.goto(server.url)
    await loaded(page)
    return page
  }

  /** A call on one of this trial's tasks that the tab shows, be it a draft. */
  async function nextAction(page: Page): Promise<Action> {
    const names = (await page.evaluate(() => window.driver.names())).filter((one) =>
      /^T\d/.test(one),
    )
    const kind = (['added', 'renamed', 'voted', 'voted'] as const)[names.length && below(4)]!
    const name = kind === 'added' ? `T${called.length}` : names[below(names.length)]!
    const title = kind === 'renamed' ? `${name} as of ${called.length}` : name
    called.push(`${kind} ${title}`)
    return { kind, name, title }
  }

  async function suffer(mishap: Mishap, index: number) {
    const page = tabs[index]!
    if (inPagehide) {
      await page.evaluate((action) => window.driver.actInPagehide(action), await nextAction(page))
    }
    // A killed page gets no last moment, so it keeps only what has been committed.
    if (mishap === 'crash') await page.evaluate(() => window.driver.openCalls())
    if (random() < 0.7) await sleep(below(200))
    void server.effects().then(({ length }) => (atRisk += called.length - length))
    if (mishap === 'reload') return page.reload().then(() => loaded(page))
    await (mishap === 'close' ? page.close() : browser.crash())
    // At times the other tabs are left to adopt its calls.
    if (count > 1 && random() < 0.5) await sleep(2500)
    tabs[index] = await openTab()
  }

  try {
    while (tabs.length < count) tabs.push(await openTab())
    for (let burst = 0; burst < bursts; burst++) {
      let index = 0
      for (let calls = 3 + below(5); calls > 0; calls--) {
        const page = tabs[(index = below(count))]!
        await page.evaluate((action) => window.driver.act(action), await nextAction(page))
      }
      await suffer(mishaps[(seed + burst) % mishaps.length]!, index)
    }

    const isDone = (page: Page) =>
      page.evaluate(async () => !(await window.driver.openCalls()) && window.driver.isIdle())
    const isDrained = async () => (await Promise.all(tabs.map(isDone))).every(Boolean)
    const least = mayFail ? 0 : called.length
    await until(async () => (await server.effects()).length >= least && isDrained())
    const saved = await server.cards()
    const screens = () =>
      Promise.all(tabs.map((page) => page.evaluate(() => window.driver.cards())))
    await until(async () => (await screens()).every((one) => isDeepStrictEqual(one, saved)), 20_000)
    return {
      called,
      atRisk,
      effects: await server.effects(),
      saved,
      screens: await screens(),
      ...server.counts,
    }
  } finally {
    for (const page of tabs) await page.close().catch(() => {})
    server.close()
  }
}
