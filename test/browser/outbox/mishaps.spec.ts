import { expect, test } from '@playwright/test'
import { buildBoard } from './board.ts'
import { BROWSERS, openBrowser, type Browser } from './browsers.ts'
import { runTrial, SCENARIOS } from './trial.ts'

let folder: string
test.beforeAll(async () => {
  folder = await buildBoard()
})

for (const name of BROWSERS) {
  test.describe(name, () => {
    let browser: Browser
    test.beforeAll(async () => {
      browser = await openBrowser(name)
    })
    test.afterAll(() => browser.close())

    for (const [seed, [title, scenario]] of Object.entries(SCENARIOS).entries()) {
      test(`with ${title}, each call has its effect once and in order`, async () => {
        const trial = await runTrial(browser, folder, scenario, { seed, bursts: 2 })
        expect(trial.effects).toEqual(trial.called)
        for (const screen of trial.screens) expect(screen).toEqual(trial.saved)
      })
    }

    test('the server does get a call again whose reply was lost', async () => {
      const scenario = { tabs: 1, mishaps: ['reload' as const], loss: 0.5 }
      const trial = await runTrial(browser, folder, scenario, { seed: 1, bursts: 1 })
      expect(trial.repeats).toBeGreaterThan(0)
      expect(trial.effects).toEqual(trial.called)
    })
  })
}
