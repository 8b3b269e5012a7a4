import { rememberError } from '../errors/knownErrors.js'
import type { DataOf, ErrorOf } from './readResult.js'
import type { AnyResult } from './result.js'

type Member<Rs> = Rs extends Iterable<infer R> ? R : Rs[keyof Rs]

/**
 * Sorts Results into their data and their errors, each in order.
 *
 * @example
 * partition([ok(1), err('Late'), ok(2)]) // { data: [1, 2], errors: ['Late'] }
 */
export function partition<Rs extends Iterable<AnyResult> | Record<keyof Rs, AnyResult>>(
  results: Rs,
): { data: DataOf<Member<Rs>>[]; errors: ErrorOf<Member<Rs>>[] }
export function partition(results: Iterable<AnyResult> | Record<string, AnyResult>): {
  data: unknown[]
  errors: unknown[]
} {
  const data: unknown[] = []
  const errors: unknown[] = []
  for (const result of Symbol.iterator in results ? results : Object.values(results)) {
    if (result.ok) data.push(result.data)
    else errors.push(rememberError(result.error))
  }
  return { data, errors }
}
