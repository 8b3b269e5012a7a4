import { useQuery, type QueryClient } from '@tanstack/react-query'
import { ok, resultQueryFn, unwrapOrThrow, type Result } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'

declare const client: QueryClient
declare const list: (signal?: AbortSignal) => Promise<Result<string[], 'Late'>>

test('unwrapOrThrow gives the data', async () => {
  expectTypeOf(unwrapOrThrow(await list())).toEqualTypeOf<string[]>()
  // @ts-expect-error a promise must be awaited
  unwrapOrThrow(list())
})

test('resultQueryFn gives a hand-written useQuery its data', () => {
  function useList() {
    return useQuery({ queryKey: ['list'], queryFn: resultQueryFn(() => list()) }).data
  }
  expectTypeOf(useList).returns.toEqualTypeOf<string[] | undefined>()
})

test('resultQueryFn gets the context of a hand-written useQuery', () => {
  function useList() {
    return useQuery({ queryKey: ['list'], queryFn: resultQueryFn(({ signal }) => list(signal)) })
      .data
  }
  expectTypeOf(useList).returns.toEqualTypeOf<string[] | undefined>()
})

test('the function may return different promises', () => {
  const count = async () => ok(1)
  expectTypeOf(resultQueryFn((all: boolean) => (all ? list() : count()))).returns.toEqualTypeOf<
    Promise<string[] | number>
  >()
})

test('an empty success is typed as null', () => {
  expectTypeOf(resultQueryFn(() => ok())).returns.resolves.toBeNull()
})

test('plain data does not compile', () => {
  // @ts-expect-error no Result
  resultQueryFn(async () => ['Plan'])
  // @ts-expect-error no Result
  void client.query({ queryKey: ['list'], queryFn: resultQueryFn(({ queryKey }) => queryKey) })
})
