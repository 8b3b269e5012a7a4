import { useMutation } from '@tanstack/react-query'
import { useActionState } from 'react'
import { ok, type Result, type UnexpectedError, type ValidationError } from 'result-query'
import { defineAction, type Action } from 'result-query/server'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

type Always = ValidationError | UnexpectedError
interface Move {
  id: number
  to: string
}

const edit = defineAction({
  input: z.object({
    id: z.number(),
    title: z.string(),
    due: z.date().optional(),
    owner: z.object({ id: z.number(), name: z.string() }),
    rows: z.array(z.object({ a: z.string(), b: z.string() })),
  }),
  keepValues: ['title'],
  handler: ({ id }) => ok(id),
})
const remove = defineAction({ input: z.number(), handler: (id) => ok(id) })
const move = defineAction({ handler: ({ id }: Move) => ok(id) })
const form = new FormData()

test('a bound action fits a form, useActionState and a mutation', function useTest() {
  const bound = edit.bind(null, { id: 7 })
  const [state, submit] = useActionState(bound, null)
  expectTypeOf(submit).toEqualTypeOf<(form: FormData) => void>()
  expectTypeOf(state?.values?.title).toEqualTypeOf<string | undefined>()
  if (state?.ok) expectTypeOf(state.data).toEqualTypeOf<number>()
  if (state?.ok === false) expectTypeOf(state.error).toEqualTypeOf<Always>()
  expectTypeOf(bound(form)).resolves.toExtend<Result<number, Always>>()
  expectTypeOf(useMutation({ mutationFn: bound }).variables).toEqualTypeOf<FormData | undefined>()
  expectTypeOf(
    <form action={bound}>
      <button formAction={remove.bind(null, 7)}>Delete</button>
    </form>,
  ).toBeObject()
})

test('any part of the input can be bound', () => {
  edit.bind(null, { owner: { id: 1 }, due: new Date() })
  move.bind(null, { id: 7 })
  expectTypeOf(edit.bind(null)).toEqualTypeOf<typeof edit>()
  expectTypeOf(remove.bind(null, 7, form)()).resolves.toExtend<Result<number, Always>>()
})

test('nothing else can', () => {
  // @ts-expect-error an id is not the input
  edit.bind(null, 7)
  // @ts-expect-error nor is text
  edit.bind(null, '7')
  // @ts-expect-error misspelt
  edit.bind(null, { id: 7, titel: 'Ship' })
  // @ts-expect-error the wrong type
  edit.bind(null, { id: '7' })
  // @ts-expect-error a list is bound whole
  edit.bind(null, { rows: [{ a: '' }] })
  // @ts-expect-error and so is a date
  edit.bind(null, { due: {} })
  // @ts-expect-error a Result is no input
  edit.bind(null, ok(7))
  // @ts-expect-error the input is a number
  remove.bind(null, { id: 7 })
  // @ts-expect-error misspelt
  move.bind(null, { too: 'done' })
})

test('a plain function can stand for an action', () => {
  const fake: Action<{ id: number }, number, never> = async () => ok(7)
  expectTypeOf(fake).toBeFunction()
})

test('URLSearchParams is a form', () => {
  expectTypeOf(edit(new URLSearchParams())).toEqualTypeOf(edit(form))
  // @ts-expect-error a handler gets its fields as an object
  defineAction({ handler: (query: URLSearchParams) => ok(query.get('title')) })
})
