import fc from 'fast-check'
import { expect, test } from 'vitest'
import rare from './model/rare.json'
import { runSchedule } from './model/runSchedule'
import { calmSchedules, schedules } from './model/schedules'

const numRuns = import.meta.env.MODE === 'thorough' ? 100_000 : 1000

test(`every view shows its rows right at every step of ${numRuns} schedules`, async () => {
  await fc.assert(fc.asyncProperty(schedules, runSchedule), { seed: 1, numRuns })
}, 7_200_000)

const calmRuns = import.meta.env.MODE === 'thorough' ? 10_000 : 1000

test(`they are right in ${calmRuns} calm schedules`, async () => {
  await fc.assert(fc.asyncProperty(calmSchedules, runSchedule), { seed: 1, numRuns: calmRuns })
}, 7_200_000)

test.each(rare)(
  'they are right in rare schedule %#, which a longer run has found',
  async (schedule) => {
    await expect(runSchedule(schedule)).resolves.toBeUndefined()
  },
)
