import { useMutation, useMutationState, type MutationFunctionContext } from '@tanstack/react-query'
import { err, ok, type Result, type UnexpectedError } from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import {
  api,
  client,
  defineMutation,
  history,
  task,
  TaskError,
  taskList,
  type Declared,
  type ExecuteError,
  type Forbidden,
  type Task,
  type Thrown,
} from '../types/fixtures'

const rename = defineMutation({ mutationKey: ['rename'], mutationFn: api.rename })
const change: Task = { id: '1', title: 'New' }

describe('data and error', () => {
  test('reach execute and useMutation', () => {
    expectTypeOf(rename.execute(change, { client })).resolves.toEqualTypeOf<
      Result<Task, ExecuteError>
    >()
    const mutation = useMutation(rename.options)
    expectTypeOf(mutation.data).toEqualTypeOf<Task | undefined>()
    expectTypeOf(mutation.error).toEqualTypeOf<Thrown | null>()
    expectTypeOf(mutation.variables).toEqualTypeOf<Task | undefined>()
  })

  test('come from every branch of an inline function', () => {
    const { execute } = defineMutation({
      mutationFn: async (title: string, { meta }) => {
        if (meta) return TaskError.Forbidden()
        if (!title) return err('Empty')
        if (title.length > 80) return err({ type: 'TooLong', limit: 80 })
        return ok(title.length)
      },
    })
    type TooLong = { readonly type: 'TooLong'; readonly limit: 80 }
    expectTypeOf(execute('a')).resolves.toEqualTypeOf<
      Result<number, Forbidden | 'Empty' | TooLong | UnexpectedError>
    >()
  })

  test('reach the callbacks, with what onMutate returned', () => {
    defineMutation({
      mutationFn: (variables: Task, _context) => api.rename(variables),
      retryOn: ['NotFound'],
      onMutate: async ({ title }) => ({ title }),
      onSuccess: (data, variables, own, context) => {
        expectTypeOf([data, variables]).toEqualTypeOf<Task[]>()
        // Older versions of TanStack say that it may be `undefined`.
        expectTypeOf(own!).toEqualTypeOf<{ title: string }>()
        expectTypeOf(context).toEqualTypeOf<MutationFunctionContext>()
      },
      onError: (error, _, own) => {
        expectTypeOf(error).toEqualTypeOf<Thrown>()
        expectTypeOf(own).toEqualTypeOf<{ title: string } | undefined>()
      },
      onSettled: (data, error) => {
        expectTypeOf(data).toEqualTypeOf<Task | undefined>()
        expectTypeOf(error).toEqualTypeOf<Thrown | null>()
      },
    })
    defineMutation({
      mutationFn: api.rename,
      retryOn: (error) => expectTypeOf(error).toEqualTypeOf<Declared>(),
    })
  })

  test('fit annotated callbacks beside a function that takes its context', () => {
    const { execute } = defineMutation({
      mutationFn: (variables: Task, _context) => api.rename(variables),
      invalidates: ({ id }: { id: string }) => [task(id)],
      onSuccess: (saved: Task, variables: Task) => [saved, variables],
      onError: (error: Error) => error,
    })
    expectTypeOf(execute).parameter(0).toEqualTypeOf<Task>()
    expectTypeOf(execute(change)).resolves.toEqualTypeOf<Result<Task, ExecuteError>>()
  })

  test('reach callbacks added after a spread or at the call', () => {
    const { mutate } = useMutation({
      ...rename.options,
      onMutate: () => 1,
      onError: (error, _, own) => {
        expectTypeOf(error).toEqualTypeOf<Thrown>()
        expectTypeOf(own).toEqualTypeOf<number | undefined>()
      },
    })
    mutate(change, { onSuccess: (saved) => expectTypeOf(saved).toEqualTypeOf<Task>() })
  })

  test('keep an empty success as it is', () => {
    const clear = defineMutation({ mutationFn: api.clear })
    expectTypeOf(clear.execute()).resolves.toEqualTypeOf<Result<void, ExecuteError>>()
  })
})

describe('variables', () => {
  test('are not needed by a function that has none', () => {
    const clear = defineMutation({ mutationFn: () => api.clear(), invalidates: () => [taskList] })
    expectTypeOf(useMutation(clear.options).mutate).toBeCallableWith()
    void clear.execute(undefined, { client })
    // @ts-expect-error the options come second
    void clear.execute({ client })
  })

  test('may be left out where they are optional', () => {
    const load = defineMutation({ mutationFn: (id?: string) => api.get(id ?? '1') })
    expectTypeOf(load.execute).toBeCallableWith()
    expectTypeOf(load.execute).toBeCallableWith('1')
    useMutation(load.options).mutate(undefined)
  })

  test('are needed otherwise, and a union stays whole', () => {
    const load = defineMutation({ mutationFn: (id: string | number) => api.get(`${id}`) })
    expectTypeOf(load.execute).parameter(0).toEqualTypeOf<string | number>()
    // @ts-expect-error no variables
    void rename.execute()
    // @ts-expect-error no title
    useMutation(rename.options).mutate({ id: '1' })
  })
})

test('mutationKey is there only if the definition has one', () => {
  client.setMutationDefaults(rename.mutationKey, rename.options)
  useMutationState({ filters: { mutationKey: rename.mutationKey } })
  expectTypeOf(defineMutation({ mutationFn: api.rename }).mutationKey).toEqualTypeOf<undefined>()
})

test('invalidates takes definitions and filters, or a function of the variables', () => {
  const mutationFn = api.rename
  defineMutation({
    mutationFn,
    invalidates: [taskList, history, { queryKey: ['tasks'] }, { predicate: (q) => q.isStale() }],
  })
  defineMutation({
    mutationFn,
    invalidates: (variables) => {
      expectTypeOf(variables).toEqualTypeOf<Task>()
      return [task(variables.id)]
    },
  })
  // @ts-expect-error a key is no filter
  defineMutation({ mutationFn, invalidates: [['tasks']] })
  // @ts-expect-error a tagged key is no filter either
  defineMutation({ mutationFn, invalidates: [taskList.queryKey] })
  // @ts-expect-error the function was not called
  defineMutation({ mutationFn, invalidates: [task] })
  // @ts-expect-error a mutation is no query
  defineMutation({ mutationFn, invalidates: [rename] })
})

test('options that do not fit are refused', () => {
  const mutationFn = api.rename
  expectTypeOf(defineMutation({ mutationFn, scope: { id: 'a' } }).execute).toBeFunction()
  // @ts-expect-error no such tag
  defineMutation({ mutationFn, retryOn: ['Gone'] })
  // @ts-expect-error no such option
  defineMutation({ mutationFn, invalidate: [taskList] })
  // @ts-expect-error the callback gets the data, not the Result
  defineMutation({ mutationFn, onSuccess: (result: Result<Task, Declared>) => result })
  // @ts-expect-error two arguments of its own
  defineMutation({ mutationFn: (id: string, title: string) => api.rename({ id, title }) })
})
