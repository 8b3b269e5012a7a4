import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runSchedule } from './model/runSchedule'
import { schedules } from './model/schedules'
import { layers, snapshots } from './model/subjects'

const seed = 1
const thorough = import.meta.env.MODE === 'thorough'
const numRuns = thorough ? 100_000 : 1000

test(`layers show the right value at every step of ${numRuns} schedules`, async () => {
  await fc.assert(
    fc.asyncProperty(schedules, (schedule) => runSchedule(layers, schedule)),
    { seed, numRuns },
  )
}, 3_600_000)

test('the same schedules find wrong values in the snapshot recipe', async ({ annotate }) => {
  const sample = fc.sample(schedules, { seed, numRuns: thorough ? 1000 : 100 })
  let wrong = 0
  for (const schedule of sample) {
    const fault = await runSchedule(snapshots, schedule).catch((error) => error)
    if (fault?.message.startsWith('Wrong value')) wrong++
  }
  await annotate(`${wrong} of ${sample.length} schedules showed a wrong value`)
  expect(wrong).toBeGreaterThan(sample.length / 4)
})

test.each(['apply', 'refuse'])(
  'the recipe passes a lone call that ends in "%s"',
  async (verdict) => {
    const steps = [
      { action: 'read', pick: 0 },
      { action: 'answer', pick: 0 },
      { action: 'call', kind: 'vote', row: 0, refetch: true },
      { action: 'decide', pick: 0, verdict },
    ]
    await expect(runSchedule(snapshots, { steps })).resolves.toBeUndefined()
  },
)
