import type { DataOf, ErrorOf, MaybeResult, MustBeResult } from './readResult.js'
import type { Err } from './result.js'
import { asResult } from './toResult.js'

/**
 * One step of `steps`, for `yield*`. It takes any library's Result or a promise of one, and gives
 * the data. `undo` is called with that data if something fails later.
 *
 * @example
 * const hold = yield* step(reserve(id), { undo: release })
 */
export function step<R extends MaybeResult>(
  result: R & MustBeResult<Awaited<R>>,
  options?: { undo?: undefined },
): AsyncGenerator<Err<ErrorOf<Awaited<R>>>, DataOf<Awaited<R>>, unknown>
export function step<R extends MaybeResult>(
  result: R & MustBeResult<Awaited<R>>,
  options: { undo?: ((data: DataOf<Awaited<R>>) => unknown) | undefined },
): AsyncGenerator<Err<ErrorOf<Awaited<R>>> | { undo: () => unknown }, DataOf<Awaited<R>>, unknown>
export async function* step(
  given: unknown,
  { undo }: { undo?: ((data: never) => unknown) | undefined } = {},
): AsyncGenerator<Err<unknown> | { undo: () => unknown }, unknown, unknown> {
  const result = asResult(await given)
  // `steps` never resumes a step that has yielded its Err.
  if (!result.ok) yield result
  else if (undo) yield { undo: () => undo(result.data as never) }
  return result.data
}
