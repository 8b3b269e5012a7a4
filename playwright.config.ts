import { defineConfig } from '@playwright/test'
import { findChromium } from './test/browser/find-chromium'
import { tempDatabase } from './test/browser/temp-database'

export default defineConfig({
  // The tests of a project share one server and one database.
  workers: 1,
  // These drive real browsers and servers. One that needs another try is listed as flaky.
  retries: 2,
  forbidOnly: true,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    launchOptions: {
      executablePath: findChromium(),
      // A full browser calls its maker's services by itself. The tests need only this computer.
      args: [
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
        '--disable-quic',
        '--no-proxy-server',
      ],
    },
    screenshot: 'only-on-failure',
  },
  projects: [
    {
      name: 'board',
      testDir: 'test/browser/board',
      use: { baseURL: process.env.BOARD_URL },
    },
    { name: 'devtools', testDir: 'test/browser/devtools', use: { baseURL: process.env.BOARD_URL } },
    // These start their own servers, and their own Chromium and Firefox.
    { name: 'outbox', testDir: 'test/browser/outbox', timeout: 240_000 },
    // A project, not a `webServer`, so that it runs only when a Next test does. The tests read the
    // server's log, so their fixture starts it.
    { name: 'next-build', testDir: 'test/browser/next', testMatch: 'build.setup.ts' },
    { name: 'next', testDir: 'test/browser/next', dependencies: ['next-build'] },
  ],
  // A server takes any free port. Playwright puts the named group of `wait` in the environment.
  webServer: [
    {
      name: 'board',
      command: 'npm run demo',
      env: { BOARD_DB: tempDatabase('board'), BOARD_PORT: '0', BROWSER: 'none' },
      wait: { stdout: /Task board: (?<board_url>http:\S+)/ },
    },
  ],
})
