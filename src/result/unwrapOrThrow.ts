import type { DataOf } from './readResult.js'
import type { Result } from './result.js'
import { ResultError } from '../errors/ResultError.js'
import { asResult } from './toResult.js'

/**
 * The data of a success. A failure is thrown as a `ResultError`.
 *
 * @example
 * useQuery({ queryKey: ['tasks'], queryFn: async () => unwrapOrThrow(await api.list()) })
 */
export function unwrapOrThrow<R extends Result<unknown, unknown>>(result: R): DataOf<R>
export function unwrapOrThrow(returned: unknown): unknown {
  const result = asResult(returned)
  if (result.ok) return result.data
  throw new ResultError(result.error)
}
