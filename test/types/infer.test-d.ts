import { skipToken, type InfiniteData } from '@tanstack/react-query'
import {
  err,
  ok,
  type InferData,
  type InferHookError,
  type InferVariables,
  type ResultError,
  type UnexpectedError,
} from 'result-query'
import { expectTypeOf, test } from 'vitest'
import {
  api,
  defineMutation,
  defineQueryFamily,
  history,
  historyOf,
  task,
  taskById,
  taskList,
  type Page,
  type Task,
  type Thrown,
} from './fixtures'

type Pages = InfiniteData<Page, string | null>

const rename = defineMutation({ mutationFn: api.rename })
const clear = defineMutation({ mutationFn: api.clear })
const busy = defineMutation({ mutationFn: (_id?: number) => err('Busy') })
const skipped = taskById(skipToken)
const title = taskById.with({ select: ({ title }) => title })
const page = defineQueryFamily({ queryKey: ['page'], queryFn: (n?: number) => ok([n]) })

test('InferData is what hooks give', () => {
  expectTypeOf<InferData<typeof taskList>>().toEqualTypeOf<Task[]>()
  expectTypeOf<InferData<typeof task>>().toEqualTypeOf<Task>()
  expectTypeOf<InferData<typeof taskById>>().toEqualTypeOf<Task>()
  expectTypeOf<InferData<typeof skipped>>().toEqualTypeOf<Task>()
  expectTypeOf<InferData<typeof title>>().toEqualTypeOf<string>()
  expectTypeOf<InferData<typeof history>>().toEqualTypeOf<Pages>()
  expectTypeOf<InferData<typeof historyOf>>().toEqualTypeOf<Pages>()
  expectTypeOf<InferData<typeof rename>>().toEqualTypeOf<Task>()
  expectTypeOf<InferData<typeof clear>>().toEqualTypeOf<void>()
  expectTypeOf<InferData<typeof rename | typeof title>>().toEqualTypeOf<Task | string>()
})

test("InferHookError is a hook's error without null", () => {
  expectTypeOf<InferHookError<typeof taskList>>().toEqualTypeOf<Thrown>()
  expectTypeOf<InferHookError<typeof task>>().toEqualTypeOf<Thrown>()
  expectTypeOf<InferHookError<typeof taskById>>().toEqualTypeOf<Thrown>()
  expectTypeOf<InferHookError<typeof history>>().toEqualTypeOf<Thrown>()
  expectTypeOf<InferHookError<typeof historyOf>>().toEqualTypeOf<Thrown>()
  expectTypeOf<InferHookError<typeof rename>>().toEqualTypeOf<Thrown>()
  expectTypeOf<InferHookError<typeof page>>().toEqualTypeOf<ResultError<UnexpectedError>>()
  expectTypeOf<InferHookError<typeof busy | typeof taskById>>().toEqualTypeOf<
    Thrown | ResultError<'Busy'>
  >()
})

test("InferVariables is a mutation's variables or a family's input", () => {
  expectTypeOf<InferVariables<typeof rename>>().toEqualTypeOf<Task>()
  expectTypeOf<InferVariables<typeof clear>>().toEqualTypeOf<void>()
  expectTypeOf<InferVariables<typeof busy>>().toEqualTypeOf<number | undefined>()
  expectTypeOf<InferVariables<typeof taskById>>().toEqualTypeOf<string>()
  expectTypeOf<InferVariables<typeof historyOf>>().toEqualTypeOf<string>()
  expectTypeOf<InferVariables<typeof page>>().toEqualTypeOf<number | undefined>()
  expectTypeOf<InferVariables<typeof task>>().toEqualTypeOf<string>()
  expectTypeOf<InferVariables<typeof taskList>>().toEqualTypeOf<void>()
})

test('options are refused in place of their definition', () => {
  // @ts-expect-error no definition
  expectTypeOf<InferData<typeof taskList.options>>().toBeNever()
})
