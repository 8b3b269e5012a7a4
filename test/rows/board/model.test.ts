import fc from 'fast-check'
import { expect, test } from 'vitest'
import rare from './rare.json'
import { runSchedule } from './runSchedule'
import { calmSchedules, schedules } from './schedules'

const numRuns = import.meta.env.MODE === 'thorough' ? 100_000 : 2000

test(`a nested board is right at every step of ${numRuns} schedules`, async () => {
  await fc.assert(fc.asyncProperty(schedules, runSchedule), { seed: 1, numRuns })
}, 7_200_000)

const calmRuns = import.meta.env.MODE === 'thorough' ? 10_000 : 1000

test(`it is right in ${calmRuns} calm schedules`, async () => {
  await fc.assert(fc.asyncProperty(calmSchedules, runSchedule), { seed: 1, numRuns: calmRuns })
}, 7_200_000)

test.each(rare)(
  'it is right in rare schedule %#, which other seeds have found',
  async (schedule) => {
    await expect(runSchedule(schedule)).resolves.toBeUndefined()
  },
)
