import { useMutationState } from '@tanstack/react-query'
import { ok, type InferHookError, type MutationDefinition, type Result } from 'result-query'
import { expectTypeOf, test } from 'vitest'
import { defineMutation } from '../types/fixtures'

declare function save(title: string): Promise<Result<{ id: number }, 'Taken'>>
const add = defineMutation({ mutationFn: save, onMutate: (title) => title.length })

test('calls types what useMutationState gives', () => {
  const call = useMutationState(add.calls('pending'))[0]!
  expectTypeOf(call.variables).toEqualTypeOf<string>()
  expectTypeOf(call.data).toEqualTypeOf<{ id: number } | undefined>()
  expectTypeOf(call.error).toEqualTypeOf<InferHookError<typeof add> | null>()
  expectTypeOf(call.context).toEqualTypeOf<number | undefined>()
  // @ts-expect-error no such status
  add.calls('paused')
})

test('it serves a generic hook', () => {
  const useSending = <T, E, Variables>(mutation: MutationDefinition<T, E, Variables>) =>
    useMutationState(mutation.calls('pending')).map(({ variables }) => variables)
  expectTypeOf(useSending(defineMutation({ mutationFn: save }))).toEqualTypeOf<string[]>()
})

test('a definition still fits where narrower variables are wanted', () => {
  const wide = defineMutation({ mutationFn: (_id: string | number) => ok(1) })
  expectTypeOf(wide).toExtend<MutationDefinition<number, never, string>>()
})
