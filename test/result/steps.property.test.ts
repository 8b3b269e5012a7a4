import fc from 'fast-check'
import { err, ok, step, steps } from 'result-query/result'
import { expect, test } from 'vitest'

const outcomes = fc.oneof(
  { weight: 4, arbitrary: fc.constant('ok') },
  fc.constantFrom('err', 'throw', 'reject'),
)
// Babel's old helpers end a `finally` at its first `await`: see the limits in steps.test.ts.
const cleanUps = process.env.BABEL_RUNTIME ? ['nothing'] : ['nothing', 'await', 'step']
const plans = fc.array(
  fc.record({
    outcome: outcomes,
    promised: fc.boolean(),
    undo: fc.constantFrom('none', 'ok', 'ok', 'void', 'err', 'throw', 'reject'),
    // What the `finally` around this step and all later ones does before it logs.
    cleanUp: fc.constantFrom(...cleanUps),
  }),
  { maxLength: 8 },
)

function act(outcome, value) {
  if (outcome === 'throw') throw value
  if (outcome === 'reject') return Promise.reject(value)
  if (outcome !== 'void') return outcome === 'ok' ? ok(value) : err(value)
}

async function run(plan, ending) {
  const log = []
  async function* from(index) {
    if (index === plan.length) return act(ending, 'end')
    const { outcome, promised, undo, cleanUp } = plan[index]
    const undoIt = (data) => {
      log.push(`undo ${data}`)
      return act(undo, `undo ${data}`)
    }
    try {
      log.push(`step ${index}`)
      const result = act(outcome, index)
      const options = undo === 'none' ? undefined : { undo: undoIt }
      yield* step(promised ? Promise.resolve(result) : result, options)
      return yield* from(index + 1)
    } finally {
      if (cleanUp === 'await') await Promise.resolve()
      if (cleanUp === 'step') yield* step(ok())
      log.push(`finally ${index}`)
    }
  }
  return { result: await steps(() => from(0)), log }
}

function predict(plan, ending) {
  const failedAt = plan.findIndex(({ outcome }) => outcome !== 'ok')
  const [outcome, value] = failedAt < 0 ? [ending, 'end'] : [plan[failedAt].outcome, failedAt]
  const started = [...plan.keys()].slice(0, failedAt < 0 ? undefined : failedAt + 1)
  const undone = started
    .filter((index) => outcome !== 'ok' && index !== failedAt && plan[index].undo !== 'none')
    .toReversed()
  const log = [
    ...started.map((index) => `step ${index}`),
    ...started.toReversed().map((index) => `finally ${index}`),
    ...undone.map((index) => `undo ${index}`),
  ]
  if (outcome === 'ok') return { result: ok(value), log }

  const crash = expect.objectContaining({ type: 'Unexpected', cause: value })
  const error = outcome === 'err' ? value : crash
  const failures = undone
    .filter((index) => !['ok', 'void'].includes(plan[index].undo))
    .map((index) => `undo ${index}`)
  const undoFailed = { type: 'UndoFailed', message: expect.any(String), cause: { error, failures } }
  return { result: err(failures.length ? undoFailed : error), log }
}

test('every finally runs, and then each finished step is undone exactly once, last first', async () => {
  const endings = new Set()
  await fc.assert(
    fc.asyncProperty(plans, outcomes, async (plan, ending) => {
      const actual = await run(plan, ending)
      expect(actual).toEqual(predict(plan, ending))
      endings.add(actual.result.ok ? 'Ok' : (actual.result.error.type ?? 'Err'))
    }),
    { seed: 7, numRuns: 2000 },
  )
  expect(endings).toEqual(new Set(['Ok', 'Err', 'Unexpected', 'UndoFailed']))
})
