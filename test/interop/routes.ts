import {
  createQueryFactories,
  resultStream,
  toResult,
  type CancelledFetch,
  type Result,
  type UnexpectedError,
  type ValidationError,
} from 'result-query'
import { createActionFactory } from 'result-query/server'
import { createTestClient } from 'result-query/testing'

export const { defineQuery, defineMutation } = createQueryFactories(createTestClient)
export const defineAction = createActionFactory({ onUnexpected: () => {} })
export const queryKey = ['interop']

/** Sends what a service returns down each route that reads a Result. */
export async function throughRoutes(service: () => unknown) {
  const fn = service as () => Result<unknown, unknown>
  async function* streamFn() {
    yield fn()
  }
  const lastChunk = resultStream({
    streamFn,
    initialValue: null,
    reducer: (_: unknown, chunk) => chunk,
  })
  return {
    query: await defineQuery({ queryKey, queryFn: fn }).fetch(),
    stream: await defineQuery({ queryKey, queryFn: lastChunk }).fetch(),
    mutation: await defineMutation({ mutationFn: fn }).execute(),
    action: await defineAction({ handler: fn })(),
    converted: await Promise.resolve(toResult(fn())),
  }
}

/** What the routes give for one Result. A query stores `undefined` as `null`. */
export function onEveryRoute(result: Result<unknown, unknown>) {
  const stored = { ...result, data: result.data ?? null }
  return { query: stored, stream: stored, mutation: result, action: result, converted: result }
}

/** The types that the routes give for a service with this data and error. */
export type Routes<T, E> = {
  query: Result<T extends void ? null : T, E | UnexpectedError | CancelledFetch>
  mutation: Result<T, E | UnexpectedError>
  action: Result<T, E | ValidationError | UnexpectedError>
  converted: Result<T, E | UnexpectedError>
}
