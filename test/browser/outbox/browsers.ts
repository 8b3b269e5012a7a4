import { once } from 'node:events'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { launch, type LaunchOptions } from 'puppeteer-core'
import { findChromium } from '../find-chromium.ts'
import { findFirefox } from '../find-firefox.ts'

// Playwright cannot drive Debian's Firefox, and Puppeteer can. Both browsers are kept from looking
// up any name: the tests need only this computer.
const OPTIONS = {
  chromium: (): LaunchOptions => ({
    executablePath: findChromium(),
    args: [
      '--no-sandbox',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--disable-quic',
      '--no-proxy-server',
    ],
  }),
  firefox: (): LaunchOptions => ({
    browser: 'firefox',
    executablePath: findFirefox(),
    extraPrefsFirefox: { 'network.dns.disabled': true, 'network.proxy.type': 0 },
  }),
}

export type BrowserName = keyof typeof OPTIONS
export const BROWSERS = Object.keys(OPTIONS) as BrowserName[]
export type Browser = Awaited<ReturnType<typeof openBrowser>>

/** A browser with a profile of its own, which outlasts a crash. */
export async function openBrowser(name: BrowserName) {
  const userDataDir = mkdtempSync(join(tmpdir(), 'result-query-profile-'))
  const start = () => launch({ ...OPTIONS[name](), userDataDir, timeout: 120_000 })
  let browser = await start()

  /** Every process of the browser, with no warning. Puppeteer starts them as one group. */
  async function kill() {
    const child = browser.process()!
    if (child.signalCode !== null || child.exitCode !== null) return
    const exited = once(child, 'exit')
    process.kill(-child.pid!, 'SIGKILL')
    await exited
    // Puppeteer now puts back Firefox's settings files, which would trip the next launch.
    while (readdirSync(userDataDir).some((file) => file.endsWith('.puppeteer'))) await sleep(20)
  }

  return {
    newPage: () => browser.newPage(),
    async crash() {
      await kill()
      browser = await start()
    },
    async close() {
      await kill()
      rmSync(userDataDir, { recursive: true, force: true, maxRetries: 10 })
    },
  }
}
