import { QueryClient } from '@tanstack/react-query'
import { createQueryFactories, isErrorOf, type HookError, type Result } from 'result-query'
import { expectTypeOf, test } from 'vitest'

type NotFound = { type: 'NotFound'; id: string }
declare const get: (id: string) => Promise<Result<number, NotFound>>
declare const add: (title: string) => Promise<Result<number, 'Full'>>
declare const page: () => Promise<Result<number, 'Expired'>>
declare const error: unknown

const kit = createQueryFactories(new QueryClient())
const task = kit.defineQueryFamily({ queryKey: ['tasks'], queryFn: get })
const save = kit.defineMutation({ mutationFn: add })
const history = kit.defineInfiniteQuery({
  queryKey: ['history'],
  queryFn: page,
  initialPageParam: 0,
  getNextPageParam: (last) => last,
})

test('it narrows to the hook errors of all that it is given', () => {
  if (isErrorOf(error, task)) expectTypeOf(error).toEqualTypeOf<HookError<NotFound>>()
  if (isErrorOf(error, task('7').with({}))) expectTypeOf(error).toEqualTypeOf<HookError<NotFound>>()
  if (isErrorOf(error, task, save, history)) {
    expectTypeOf(error.type).toEqualTypeOf<'NotFound' | 'Full' | 'Expired' | 'Unexpected'>()
    if (error.type === 'NotFound') expectTypeOf(error.error.id).toEqualTypeOf<string>()
  }
})

test('it narrows the Error of a cache-wide callback, and leaves it otherwise', () => {
  const thrown = new Error()
  if (isErrorOf(thrown, save)) expectTypeOf(thrown.type).toEqualTypeOf<'Full' | 'Unexpected'>()
  else expectTypeOf(thrown).toEqualTypeOf<Error>()
})

test('it refuses what is no definition or family', () => {
  // @ts-expect-error a plain function has no key to go by
  isErrorOf(error, (id: string) => task(id))
  // @ts-expect-error it takes the definition
  isErrorOf(error, save.options)
})
