// What an app writes by hand when it has Results and no kit.
import type { QueryClient, QueryKey } from '@tanstack/react-query'

type Result<T, E> = { ok: true; value: T } | { ok: false; error: E }

export const ok = <T>(value: T): Result<T, never> => ({ ok: true, value })
export const err = <E>(error: E): Result<never, E> => ({ ok: false, error })

class ResultError<E> extends Error {
  error: E
  constructor(error: E) {
    super('The call failed')
    this.error = error
  }
}

export function unwrapping<T, E>(call: () => Promise<Result<T, E>>): () => Promise<T> {
  return async () => {
    const result = await call()
    if (result.ok) return result.value
    throw new ResultError(result.error)
  }
}

async function toResult<T>(promise: Promise<T>): Promise<Result<T, unknown>> {
  try {
    return ok(await promise)
  } catch (thrown) {
    return err(thrown instanceof ResultError ? thrown.error : thrown)
  }
}

export function fetchQuery<T>(
  client: QueryClient,
  options: { queryKey: QueryKey; queryFn: () => Promise<T> },
): Promise<Result<T, unknown>> {
  return toResult(client.query(options))
}

export function execute<T>(
  client: QueryClient,
  options: { mutationFn: () => Promise<T> },
): Promise<Result<T, unknown>> {
  return toResult(client.getMutationCache().build(client, options).execute(undefined))
}
