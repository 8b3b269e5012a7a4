import fc from 'fast-check'
import { err, ok, type Result } from 'result-query/result'

export const seeded = { seed: 7, numRuns: 200 }

export const anyResult: fc.Arbitrary<Result<unknown, unknown>> = fc.oneof(
  fc.anything().map((data) => ok(data)),
  fc.anything().map((error) => err(error)),
)
