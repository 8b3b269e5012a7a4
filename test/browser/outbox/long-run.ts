// The trials of mishaps.spec.ts, with many seeds: `npm run test:outbox -- [seeds] [first seed]`.
import { isDeepStrictEqual } from 'node:util'
import { buildBoard } from './board.ts'
import { BROWSERS, openBrowser } from './browsers.ts'
import { runTrial, SCENARIOS } from './trial.ts'

const [seeds = 5, firstSeed = 100] = process.argv.slice(2).map(Number)

/** Those of `all` that are left once each of `others` has taken its equal. */
function without(all: string[], others: string[]): string[] {
  const left = [...all]
  for (const other of others) if (left.includes(other)) left.splice(left.lastIndexOf(other), 1)
  return left
}

const folder = await buildBoard()
const table = {}
for (const name of BROWSERS) {
  const browser = await openBrowser(name)
  const sum = {
    trials: 0,
    calls: 0,
    atRisk: 0,
    repeats: 0,
    lost: 0,
    doubled: 0,
    reordered: 0,
    wrongScreens: 0,
  }
  table[name] = sum
  try {
    for (let round = 0; round < seeds; round++) {
      for (const [title, scenario] of Object.entries(SCENARIOS)) {
        const seed = firstSeed + sum.trials++
        const trial = await runTrial(browser, folder, scenario, { seed, bursts: 4 })
        const { called, effects, screens, saved } = trial
        const [lost, doubled] = [without(called, effects), without(effects, called)]
        const inOrder = isDeepStrictEqual(without(called, lost), without(effects, doubled))
        const wrong = screens.filter((screen) => !isDeepStrictEqual(screen, saved))
        sum.calls += called.length
        sum.atRisk += trial.atRisk
        sum.repeats += trial.repeats
        sum.lost += lost.length
        sum.doubled += doubled.length
        sum.reordered += Number(!inOrder)
        sum.wrongScreens += wrong.length
        const isRight = isDeepStrictEqual(called, effects) && !wrong.length
        console.log(`${name}, ${title}, seed ${seed}:`, isRight ? 'right' : trial)
        if (!isRight) process.exitCode = 1
      }
    }
  } finally {
    await browser.close()
  }
}
console.table(table)
