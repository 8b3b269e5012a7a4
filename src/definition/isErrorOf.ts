import { hashKey, partialMatchKey, type QueryKey } from '@tanstack/react-query'
import type { GetClient } from './client.js'
import { originOf, type Source } from './failure.js'
import { memberKey, type Family } from './family.js'
import type { InferHookError } from './infer.js'
import { peek } from '../errors/peek.js'
import { ResultError } from '../errors/ResultError.js'

type Definition = { options: object }

interface PlainQuery {
  queryKey: QueryKey
  _getClient: GetClient
}

function isSameKey(a: QueryKey, b: QueryKey): boolean {
  try {
    return hashKey(a) === hashKey(b)
  } catch {
    // Such a key, with a BigInt for one, needs the app's own hash function.
    return partialMatchKey(a, b) && partialMatchKey(b, a)
  }
}

/** The key of the query that a hydrated error belongs to. Only `dehydrateWithErrors` writes it down. */
function hydratedKey(error: ResultError, { _getClient }: PlainQuery): QueryKey | undefined {
  return (
    (peek(error, 'queryKey') as QueryKey | undefined) ??
    _getClient(undefined)
      .getQueryCache()
      .getAll()
      .find(({ state }) => state.error === error)?.queryKey
  )
}

function isOfQuery(error: ResultError, query: PlainQuery): boolean {
  const origin = originOf(error)
  const key = origin ? origin.source?.queryKey : hydratedKey(error, query)
  if (!key) return false
  if (typeof query !== 'function') return isSameKey(key, query.queryKey)

  const last = Object(key[key.length - 1]) as { input?: unknown }
  // JSON turns an omitted input into `{}`. Anywhere else, that is some other query's own key.
  if (origin && !('input' in last)) return false
  return isSameKey(key, memberKey((query as PlainQuery).queryKey, last.input))
}

function isOfMutation(error: ResultError, base: Source): boolean {
  const source = originOf(error)?.source
  if (source === base) return true
  // A function that makes its definition anew gives the same key and the same code. The key alone
  // would not do, because mutations with different errors may share one.
  return (
    !!source?.mutationKey &&
    !!base.mutationKey &&
    isSameKey(source.mutationKey, base.mutationKey) &&
    String(source.mutationFn) === String(base.mutationFn)
  )
}

/**
 * Tests whether an error came from one of these definitions or families, and narrows it to their
 * hook errors. The same tag from anywhere else does not count.
 *
 * An error counts if it came from the definition's function, `select` or callbacks, also under a
 * `with`. A query is known by its key, and a mutation that is defined anew in each render by its
 * `mutationKey` and source text.
 *
 * @example
 * if (isErrorOf(error, task, taskList) && error.type === 'NotFound') return <NoSuchTask />
 */
export function isErrorOf<
  const Given extends readonly (Definition | (Family & ((...args: never) => Definition)))[],
>(error: unknown, ...definitions: Given): error is InferHookError<Given[number]>
export function isErrorOf(error: unknown, ...definitions: unknown[]): boolean {
  const tests = definitions.map((definition) => {
    const base = peek(peek(definition, 'options'), '_base') as Source | undefined
    if (base) return (known: ResultError) => isOfMutation(known, base)
    if (peek(definition, '_getClient')) {
      return (known: ResultError) => isOfQuery(known, definition as PlainQuery)
    }
    throw new TypeError(
      'isErrorOf takes definitions and families: write task(id) for a function that makes one',
    )
  })
  return ResultError.is(error) && tests.some((test) => test(error))
}
