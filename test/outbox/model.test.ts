import fc from 'fast-check'
import { test } from 'vitest'
import { withFakeTime } from './app'
import { runSchedule } from './model/runSchedule'
import { schedules } from './model/schedules'

withFakeTime()

const numRuns = import.meta.env.MODE === 'thorough' ? 100_000 : 500

test(`no call is lost, doubled or shown wrong in ${numRuns} schedules that crash the page`, async () => {
  await fc.assert(fc.asyncProperty(schedules, runSchedule), { seed: 1, numRuns })
}, 7_200_000)
