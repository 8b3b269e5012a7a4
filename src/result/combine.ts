import type { DataOf, ErrorOf } from './readResult.js'
import { ok, type AnyResult, type Result } from './result.js'

/**
 * Turns a tuple, array or record of Results into one Result. The first error wins.
 *
 * @example
 * combine({ user: ok('design'), count: ok(2) }) // ok({ user: 'design', count: 2 })
 */
export function combine<Rs extends readonly AnyResult[] | [] | Record<keyof Rs, AnyResult>>(
  results: Rs,
): Result<
  { -readonly [K in keyof Rs]: DataOf<Rs[K]> },
  ErrorOf<Rs extends readonly unknown[] ? Rs[number] : Rs[keyof Rs]>
>
export function combine(results: AnyResult[] | Record<string, AnyResult>): AnyResult {
  return (
    Object.values(results).find((result) => !result.ok) ??
    ok(
      Array.isArray(results)
        ? results.map((result) => result.data)
        : Object.fromEntries(Object.entries(results).map(([key, { data }]) => [key, data])),
    )
  )
}
