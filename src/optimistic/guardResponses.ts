import type { Query } from '@tanstack/react-query'
import { interceptWrites, passData } from '../tanstack/interceptWrites.js'
import { guards } from './stackOf.js'

type Correct = (data: unknown) => unknown

const corrections = new WeakMap<Query, Map<object, Correct>>()

/**
 * Passes every later response of a query through `correction`, also after its stack has closed. The
 * query must have a stack now. Only the first correction of each `owner` is kept.
 */
export function guardResponses(query: Query, owner: object, correction: Correct): void {
  const all = corrections.get(query) ?? new Map<object, Correct>()
  if (all.has(owner)) return
  corrections.set(query, all.set(owner, correction))
  const correct: Correct = (data) => Array.from(all.values()).reduce((next, one) => one(next), data)
  guards.set(query, {
    correct,
    resume: () =>
      interceptWrites(query, {
        setData: (data, options) =>
          passData(query, options?.manual ? data : correct(data), options),
      }),
  })
}
