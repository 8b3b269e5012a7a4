import {
  MutationObserver,
  mutationOptions,
  useIsMutating,
  useMutation,
  useMutationState,
  type MutationFunctionContext,
  type MutationState,
  type UseMutationOptions,
  type UseMutationResult,
} from '@tanstack/react-query'
import { ok, type MutationDefinition, type ResultError, type UnexpectedError } from 'result-query'
import { expectTypeOf, test } from 'vitest'
import {
  api,
  client,
  defineMutation,
  type Declared,
  type Task,
  type Thrown,
} from '../types/fixtures'

// What TanStack promises of `mutationOptions`, asked of definitions.

const rename = defineMutation({ mutationKey: ['rename'], mutationFn: api.rename })

test('options give useMutation and MutationObserver all their types', () => {
  const timed = defineMutation({ mutationFn: api.rename, onMutate: () => ({ at: 1 }) })
  expectTypeOf(useMutation(timed.options)).toEqualTypeOf<
    UseMutationResult<Task, Thrown, Task, { at: number }>
  >()
  expectTypeOf(useMutation(rename.options)).toEqualTypeOf<UseMutationResult<Task, Thrown, Task>>()
  expectTypeOf(
    new MutationObserver(client, rename.options).getCurrentResult().error,
  ).toEqualTypeOf<Thrown | null>()
})

test('options pass for plain ones, and take a spread of those', () => {
  expectTypeOf(useMutation(mutationOptions(rename.options)).data).toEqualTypeOf<Task | undefined>()
  const useRename = (rest?: Omit<UseMutationOptions<Task, Thrown, Task>, 'mutationFn'>) =>
    useMutation({ ...rename.options, ...rest })
  expectTypeOf(useRename().mutateAsync).returns.resolves.toEqualTypeOf<Task>()
})

test('options have a key for certain if the definition has one', () => {
  expectTypeOf(rename.options.mutationKey).toExtend<string[]>()
  client.setMutationDefaults(rename.options.mutationKey, rename.options)
  expectTypeOf(defineMutation({ mutationFn: api.clear }).options.mutationKey).toBeNullable()
  expectTypeOf(rename).toExtend<MutationDefinition<Task, Declared, Task>>()
})

test('options serve as filters', () => {
  expectTypeOf(useIsMutating(rename.options)).toBeNumber()
  expectTypeOf(client.isMutating(rename.options)).toBeNumber()
  expectTypeOf(useMutationState({ filters: rename.options })).toEqualTypeOf<MutationState[]>()
})

test('the function and the callbacks get the context', () => {
  defineMutation({
    mutationFn: (id: string, context) => {
      expectTypeOf(context).toEqualTypeOf<MutationFunctionContext>()
      return ok(id)
    },
    onMutate: (_id, context) => expectTypeOf(context).toEqualTypeOf<MutationFunctionContext>(),
  })
})

test('a function that only throws has no declared error', () => {
  defineMutation({
    mutationFn: () => {
      throw new Error('To do')
    },
    onError: (error) => expectTypeOf(error).toEqualTypeOf<ResultError<UnexpectedError>>(),
  })
})
