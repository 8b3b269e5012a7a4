import { QueryClient, useMutation } from '@tanstack/react-query'
import { type } from 'arktype'
import { useActionState } from 'react'
import {
  createQueryFactories,
  defineErrors,
  err,
  fieldErrors,
  ok,
  type Result,
  type UnexpectedError,
  type ValidationError,
} from 'result-query'
import { createActionFactory, defineAction } from 'result-query/server'
import * as v from 'valibot'
import { describe, expectTypeOf, test } from 'vitest'
import { z } from 'zod'

type Task = { id: number; title: string }
type Taken = { type: 'Taken'; message: string; title: string }
type Always = ValidationError | UnexpectedError

const TaskError = defineErrors({ Taken: (title: string) => ({ message: 'Taken', title }) })
const { defineQuery, defineMutation } = createQueryFactories(new QueryClient())
const form = new FormData()

const create = defineAction({
  input: z.object({ title: z.string(), rank: z.string().transform(Number), pin: z.string() }),
  keepValues: ['title', 'rank'],
  handler: async ({ title, rank }) => {
    if (!rank) return TaskError.Taken(title)
    const task: Task = { id: rank, title }
    return ok(task)
  },
})
type Input = { title: string; rank: string; pin: string }
const input: Input = { title: 'Ship', rank: '1', pin: '0000' }

const ping = defineAction({ handler: () => ok(Date.now()) })
const byId = defineAction({ input: z.number(), handler: (id) => ok(id) })

describe('a direct call', () => {
  test("takes the schema's input and gives a Result", () => {
    expectTypeOf(create(input)).resolves.toEqualTypeOf<Result<Task, Taken | Always>>()
    expectTypeOf(byId(1)).resolves.toEqualTypeOf<Result<number, Always>>()
  })

  test('refuses wrong or missing input', () => {
    // @ts-expect-error `rank` is text until the schema has run
    void create({ ...input, rank: 1 })
    // @ts-expect-error the input is required
    void create()
    // @ts-expect-error not a number
    void byId('1')
  })

  test('needs no argument for an action with no input', () => {
    expectTypeOf(ping()).resolves.toEqualTypeOf<Result<number, Always>>()
  })

  test('needs no argument for an optional input', () => {
    const list = defineAction({ input: z.string().optional(), handler: (q) => ok(q ?? '') })
    expectTypeOf(list()).resolves.toEqualTypeOf<Result<string, Always>>()
  })

  test("takes the handler's own parameter where there is no schema", () => {
    const double = defineAction({ handler: (amount: number) => ok(amount * 2) })
    expectTypeOf(double(2)).resolves.toEqualTypeOf<Result<number, Always>>()
    // @ts-expect-error not a number
    void double('2')
  })
})

describe('a call with a form', () => {
  test('gives the kept values, as text, with an Err only', async () => {
    const result = await create(form)
    if (result.ok) {
      expectTypeOf(result.data).toEqualTypeOf<Task>()
      expectTypeOf(result.values).toEqualTypeOf<undefined>()
    } else {
      expectTypeOf(result.error).toEqualTypeOf<Taken | Always>()
      expectTypeOf(result.values).toEqualTypeOf<{ title?: string; rank?: string }>()
    }
  })

  test('types kept lists and groups', async () => {
    const save = defineAction({
      input: z.object({
        tags: z.array(z.string()),
        address: z.object({ city: z.string() }).optional(),
        rows: z.array(z.object({ amount: z.number() })),
      }),
      keepValues: ['tags', 'address.city', 'rows'],
      handler: () => ok(),
    })
    const { values } = await save(form)
    expectTypeOf(values?.tags).toEqualTypeOf<string | string[] | undefined>()
    expectTypeOf(values?.address?.city).toEqualTypeOf<string | undefined>()
    expectTypeOf(values?.rows?.[0]?.amount).toEqualTypeOf<string | undefined>()
  })

  test('refuses to keep a field that the schema lacks', () => {
    defineAction({
      input: z.object({ title: z.string() }),
      // @ts-expect-error misspelt
      keepValues: ['titel'],
      handler: () => ok(),
    })
  })
})

describe('useActionState', () => {
  test('infers the state and takes a form', function useTest() {
    const [state, submit] = useActionState(create, null)
    expectTypeOf(submit).toEqualTypeOf<(form: FormData) => void>()
    expectTypeOf(state).toBeNullable()
    if (state?.ok) expectTypeOf(state.data).toEqualTypeOf<Task>()
    if (state?.ok === false) expectTypeOf(state.error).toEqualTypeOf<Taken | Always>()
    expectTypeOf(state?.values?.title).toEqualTypeOf<string | undefined>()
    expectTypeOf<keyof NonNullable<NonNullable<typeof state>['values']>>().toEqualTypeOf<
      'title' | 'rank'
    >()
    expectTypeOf(
      <form action={submit}>
        <input defaultValue={state?.values?.title} />
        {fieldErrors(state?.error).title}
      </form>,
    ).toBeObject()
  })

  test('takes an action with no input, an optional input or any input', function useTest() {
    const optional = defineAction({ input: z.object({}).optional(), handler: () => ok(1) })
    const anything = defineAction({ handler: (given: unknown) => ok(typeof given === 'string') })
    const [pinged, submitPing] = useActionState(ping, null)
    const [counted, submitCount] = useActionState(optional, null)
    const [checked, submitCheck] = useActionState(anything, null)
    expectTypeOf(pinged?.data).toEqualTypeOf<number | null | undefined>()
    expectTypeOf(counted?.data).toExtend<number | null | undefined>()
    expectTypeOf(checked?.data).toEqualTypeOf<boolean | null | undefined>()
    expectTypeOf([submitPing, submitCount, submitCheck]).toExtend<((form: FormData) => void)[]>()
  })
})

describe('as a mutationFn', () => {
  test('gives the definition its variables, data and errors', function useTest() {
    const definition = defineMutation({
      mutationFn: create,
      optimistic: (variables) => {
        expectTypeOf(variables).toEqualTypeOf<Input>()
        return []
      },
      retryOn: ['Taken'],
    })
    expectTypeOf(definition.execute(input)).resolves.toEqualTypeOf<Result<Task, Taken | Always>>()
    const { data, error, variables } = useMutation(definition.options)
    expectTypeOf(data).toEqualTypeOf<Task | undefined>()
    expectTypeOf(variables).toEqualTypeOf<Input | undefined>()
    expectTypeOf(error?.type).toEqualTypeOf<'Taken' | 'Validation' | 'Unexpected' | undefined>()
    // @ts-expect-error fields are missing
    void definition.execute({ title: 'Ship' })
  })

  test('needs no variables for an action with no input', function useTest() {
    const definition = defineMutation({ mutationFn: ping })
    expectTypeOf(definition.execute()).resolves.toEqualTypeOf<Result<number, Always>>()
    useMutation(definition.options).mutate()
  })

  test('takes a form through a wrapper', () => {
    const definition = defineMutation({ mutationFn: (sent: FormData) => create(sent) })
    expectTypeOf(definition.execute(form)).resolves.toEqualTypeOf<Result<Task, Taken | Always>>()
  })

  test("fits TanStack's hook without a definition", function useTest() {
    const { data, variables } = useMutation({ mutationFn: create })
    expectTypeOf(variables).toEqualTypeOf<Input | undefined>()
    if (data?.ok) expectTypeOf(data.data).toEqualTypeOf<Task>()
  })
})

test('an action serves a query', async () => {
  const { data } = await defineQuery({ queryKey: ['id'], queryFn: () => byId(1) }).fetch()
  expectTypeOf(data).toEqualTypeOf<number | null>()
})

describe('the handler', () => {
  test("gets the schema's output from Zod, Valibot and ArkType", () => {
    const zod = defineAction({ input: z.string().transform(Number), handler: (n) => ok(n) })
    const valibot = defineAction({
      input: v.pipe(v.string(), v.transform(Number)),
      handler: (n) => ok(n),
    })
    const arktype = defineAction({ input: type('string.numeric.parse'), handler: (n) => ok(n) })
    expectTypeOf(zod('1')).resolves.toEqualTypeOf<Result<number, Always>>()
    expectTypeOf(valibot('1')).resolves.toEqualTypeOf<Result<number, Always>>()
    expectTypeOf(arktype('1')).resolves.toEqualTypeOf<Result<number, Always>>()
  })

  test('must return a Result', () => {
    // @ts-expect-error plain data
    defineAction({ handler: () => ({ title: 'Ship' }) })
    // @ts-expect-error plain data
    defineAction({ input: z.string(), handler: async (title) => ({ title }) })
    // @ts-expect-error nothing
    defineAction({ input: z.string(), handler: async () => {} })
  })

  test('may never return, as after a redirect', () => {
    const redirect = (to: string): never => {
      throw new Error(to)
    }
    const leave = defineAction({ input: z.string(), handler: async (to) => redirect(to) })
    expectTypeOf(leave('/')).resolves.toEqualTypeOf<Result<never, Always>>()
  })

  test('cannot ask for input that the schema does not give', () => {
    // @ts-expect-error the schema gives a string
    defineAction({ input: z.string(), handler: (id: number) => ok(id) })
  })

  test('cannot ask for the FormData, which it never gets', () => {
    // @ts-expect-error a form arrives as an object of its fields
    defineAction({ handler: (sent: FormData) => ok(sent.get('title')) })
  })

  test('has its errors typed without cause, stack and methods', async () => {
    class Quota extends Error {
      readonly code = 'Quota'
      limit = 5
      left = () => this.limit
    }
    const { error } = await defineAction({ handler: () => err(new Quota()) })()
    type Sent = Exclude<typeof error, Always | null>
    // Effect, which other tests import, adds keys that begin with `~` to every `Error`.
    expectTypeOf<Omit<Sent, `~${string}`>>().toEqualTypeOf<{
      readonly code: 'Quota'
      limit: number
      name: string
      message: string
    }>()
  })
})

describe('createActionFactory', () => {
  const defineUserAction = createActionFactory({
    context: async () => (Date.now() ? ok({ userId: Date.now() }) : err('SignedOut')),
    onUnexpected: (cause, id) => {
      expectTypeOf(cause).toBeUnknown()
      expectTypeOf(id).toBeString()
    },
  })

  test("hands the context's data to the handler and adds its error", () => {
    const mine = defineUserAction({ handler: (_, { userId }) => ok(userId) })
    const rename = defineUserAction({
      input: z.string(),
      handler: async (title, { userId }) => (userId ? ok(title) : TaskError.Taken(title)),
    })
    expectTypeOf(mine()).resolves.toEqualTypeOf<Result<number, 'SignedOut' | Always>>()
    expectTypeOf(rename('Ship')).resolves.toEqualTypeOf<
      Result<string, 'SignedOut' | Taken | Always>
    >()
  })

  test('adds nothing without a context', () => {
    const logged = createActionFactory({ onUnexpected: (cause) => console.error(cause) })
    const action = logged({ handler: (_, context) => ok([context]) })
    expectTypeOf(action()).resolves.toEqualTypeOf<Result<undefined[], Always>>()
  })

  test('refuses a context that returns no Result', () => {
    // @ts-expect-error plain data
    createActionFactory({ context: async () => ({ userId: 1 }) })
  })
})
