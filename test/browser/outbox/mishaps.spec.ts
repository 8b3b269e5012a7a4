import { expect, test } from '@playwright/test'
import { buildBoard } from './board.ts'
import { BROWSERS, openBrowser, type Browser } from './browsers.ts'
import { runTrial, SCENARIOS } from './trial.ts'

let folder: string
let withoutKeys: string
test.beforeAll(async () => {
  folder = await buildBoard()
  withoutKeys = await buildBoard({ idempotent: false })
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

    test('a call that is not idempotent is never sent again', async () => {
      const scenario = { tabs: 1, mishaps: ['reload' as const], loss: 0.4, mayFail: true as const }
      const trial = await runTrial(browser, withoutKeys, scenario, { seed: 1, bursts: 2 })
      expect([trial.repeats, trial.screens]).toEqual([0, [trial.saved]])
      // Those behind a draft whose outcome is unknown are left out, and the rest keep their order.
      const rest = trial.called.values()
      const isLater = (effect: string) => {
        for (let next = rest.next(); !next.done; next = rest.next())
          if (next.value === effect) return true
      }
      expect(trial.effects.filter(isLater)).toEqual(trial.effects)
      expect(trial.effects).not.toEqual([])
    })

    test('the server does get a call again whose reply was lost', async () => {
      const scenario = { tabs: 1, mishaps: ['reload' as const], loss: 0.5 }
      const trial = await runTrial(browser, folder, scenario, { seed: 1, bursts: 1 })
      expect(trial.repeats).toBeGreaterThan(0)
      expect(trial.effects).toEqual(trial.called)
    })
  })
}
