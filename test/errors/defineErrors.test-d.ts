import { defineErrors, type Err, type InferError, type InferErrors } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'

const TaskError = defineErrors({
  NotFound: (id: string) => ({ message: `No task ${id}`, id }),
  Forbidden: () => ({ message: 'Not your task' }),
})
type NotFound = { type: 'NotFound'; message: string; id: string }
type Forbidden = { type: 'Forbidden'; message: string }

test('constructors and their unions are inferred', () => {
  expectTypeOf(TaskError.NotFound).toEqualTypeOf<(id: string) => Err<NotFound>>()
  expectTypeOf<InferError<typeof TaskError.NotFound>>().toEqualTypeOf<NotFound>()
  expectTypeOf<InferErrors<typeof TaskError>>().toEqualTypeOf<NotFound | Forbidden>()
})

test('misuse does not compile', () => {
  // @ts-expect-error the id is a string
  TaskError.NotFound(7)
  // @ts-expect-error a message is required
  defineErrors({ Late: () => ({ by: 1 }) })
  // @ts-expect-error the name is the type
  defineErrors({ Late: () => ({ message: '', type: 'Other' }) })
  // @ts-expect-error a _tag would outrank the name
  defineErrors({ Late: () => ({ message: '', _tag: 'Other' }) })
  // @ts-expect-error reserved
  defineErrors({ Unexpected: () => ({ message: '' }) })
  // @ts-expect-error reserved
  defineErrors({ Cancelled: () => ({ message: '' }) })
})
