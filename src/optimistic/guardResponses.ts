import type { Query } from '@tanstack/react-query'
import { layersOf } from '../definition/layering.js'
import { interceptWrites, passData, passState } from '../tanstack/interceptWrites.js'
import { guards } from './stackOf.js'

type Correct = (data: unknown) => unknown

const corrections = new WeakMap<Query, Map<object, Correct>>()

/**
 * Passes every later response of a query through `correction`, and all hydrated data, whether the query
 * has a stack or not. Only the first correction of each `owner` is kept.
 */
export function guardResponses(query: Query, owner: object, correction: Correct): void {
  const all = corrections.get(query) ?? new Map<object, Correct>()
  if (all.has(owner)) return
  corrections.set(query, all.set(owner, correction))
  const correct: Correct = (data) => Array.from(all.values()).reduce((next, one) => one(next), data)
  const resume = (): void =>
    interceptWrites(query, {
      setData: (data, options) => passData(query, options?.manual ? data : correct(data), options),
      setState: (state) => passState(query, { ...state, data: correct(state.data) }),
    })
  guards.set(query, { correct, resume })
  if (layersOf(query)) return
  resume()
  const data = correct(query.state.data)
  if (data !== query.state.data) passState(query, { data })
}
