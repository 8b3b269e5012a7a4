import { mutationOptions, useMutation } from '@tanstack/react-query'
import type { TRPCClientErrorLike } from '@trpc/client'
import createFetchClient from 'openapi-fetch'
import createClient from 'openapi-react-query'
import { defineRows, matching, patch, withOptimistic } from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import { api, trpcApp, type Router, type Task } from '../support/trpc'
import { client } from '../types/fixtures'
import type { Paths, Problem } from './paths'

type Change = { id: string; title: string }

declare const row: Task
declare function save(change: Change): Promise<Task>
declare function remove(id: string): Promise<{ left: number }>

const { trpc } = trpcApp(client)
const $api = createClient(createFetchClient<Paths>())
const lists = matching(trpc.task.list.queryFilter())
const tasks = defineRows<Task>().in(lists)

describe("tRPC's options", () => {
  test('type the variables, and keep their own type', () => {
    const options = trpc.task.update.mutationOptions({ onMutate: () => 'mine' })
    const made = withOptimistic(options, (change) => {
      expectTypeOf(change).toEqualTypeOf<Change>()
      return [tasks.update(change.id, change)]
    })
    expectTypeOf(made).toEqualTypeOf(options)
  })

  test("leave a hook's types as they were", () => {
    const made = useMutation(
      withOptimistic(trpc.task.update.mutationOptions(), (v) => [tasks.update(v.id, v)]),
    )
    const plain = useMutation(trpc.task.update.mutationOptions())
    expectTypeOf(made.data).toEqualTypeOf(plain.data)
    expectTypeOf(made.error).toEqualTypeOf(plain.error)
    expectTypeOf(made.variables).toEqualTypeOf(plain.variables)
  })

  test('give their data to saved and confirm', () => {
    useMutation(
      withOptimistic(trpc.task.remove.mutationOptions(), (id) => [
        tasks.draft(row, { saved: ({ left }) => ({ ...row, id: left.toFixed() }) }),
        tasks.update(id, {}, { saved: ({ left }) => ({ done: left > 0 }) }),
        patch(lists, (all) => all, { confirm: (all, { left }) => all.slice(left) }),
      ]),
    )
  })

  test('take a draft only if their data is the row', () => {
    useMutation(withOptimistic(trpc.task.add.mutationOptions(), () => [tasks.draft(row)]))
    // @ts-expect-error the data is no row
    useMutation(withOptimistic(trpc.task.remove.mutationOptions(), () => [tasks.draft(row)]))
  })
})

describe("tRPC's own hooks", () => {
  test('type the variables and the callbacks', () => {
    const add = api.task.add.useMutation(
      withOptimistic({}, (v) => [tasks.draft({ id: crypto.randomUUID(), done: false, ...v })]),
    )
    const plain = api.task.add.useMutation()
    expectTypeOf(add.data).toEqualTypeOf(plain.data)
    expectTypeOf(add.error).toEqualTypeOf(plain.error)
    expectTypeOf(add.variables).toEqualTypeOf(plain.variables)
    const update = api.task.update.useMutation(
      withOptimistic(
        {
          trpc: { context: {} },
          onMutate: ({ id }) => ({ was: id }),
          onSuccess: (task) => void expectTypeOf(task).toEqualTypeOf<Task>(),
          onError(error, _change, mine) {
            expectTypeOf(error.data).toEqualTypeOf<TRPCClientErrorLike<Router>['data']>()
            expectTypeOf(mine).toEqualTypeOf<{ was: string } | undefined>()
          },
        },
        (change) => (expectTypeOf(change).toEqualTypeOf<Change>(), []),
      ),
    )
    expectTypeOf(update.context).toEqualTypeOf<{ was: string } | undefined>()
  })

  test('give their data to saved, and take a draft only if that is the row', () => {
    api.task.remove.useMutation(
      withOptimistic({}, (id) => [
        tasks.update(id, {}, { saved: ({ left }) => ({ done: !left }) }),
      ]),
    )
    // @ts-expect-error the data is no row
    api.task.remove.useMutation(withOptimistic({}, (id) => [tasks.draft({ ...row, id })]))
    // @ts-expect-error the data is no row
    api.task.remove.useMutation(withOptimistic({}, () => [tasks.draft(row)]))
    // @ts-expect-error other variables
    api.task.remove.useMutation(withOptimistic({}, ({ id }: Change) => [tasks.remove(id)]))
  })
})

describe("openapi-react-query's hook", () => {
  test('types the variables and the callbacks', () => {
    const add = $api.useMutation(
      'post',
      '/tasks',
      withOptimistic({}, ({ body }) => {
        expectTypeOf(body.title).toBeString()
        return [tasks.draft({ ...row, ...body })]
      }),
    )
    add.mutate({ body: { title: 'A' } })
    // @ts-expect-error no body
    add.mutate({})
    expectTypeOf(add.data).toEqualTypeOf<Task | undefined>()
    expectTypeOf(add.error).toEqualTypeOf<Problem | null>()
    $api.useMutation(
      'delete',
      '/tasks/{id}',
      withOptimistic(
        {
          onSuccess: ({ left }) => void expectTypeOf(left).toBeNumber(),
          onError: (error) => void expectTypeOf(error).toEqualTypeOf<Problem>(),
        },
        ({ params }) => [tasks.remove(params.path.id)],
      ),
    )
  })

  test('takes a draft only if its data is the row', () => {
    $api.useMutation(
      'delete',
      '/tasks/{id}',
      // @ts-expect-error the data is no row
      withOptimistic({}, (_init) => [tasks.draft(row)]),
    )
  })
})

describe('plain options', () => {
  test('keep their own type', () => {
    const options = mutationOptions({ mutationKey: ['save'], mutationFn: save })
    expectTypeOf(withOptimistic(options, (v) => [tasks.update(v.id, v)])).toExtend<typeof options>()
    const keyless = mutationOptions({ mutationFn: remove })
    expectTypeOf(withOptimistic(keyless, (id) => [tasks.remove(id)])).toEqualTypeOf(keyless)
  })

  test('may be written in place', () => {
    const { mutate, data, context } = useMutation(
      withOptimistic(
        {
          mutationFn: (change: Change) => save(change),
          onMutate: ({ id }) => id.length,
          onSuccess: (task, _change, length) => void task.title.slice(length),
        },
        (v) => [tasks.update(v.id, v, { saved: (task) => task })],
      ),
    )
    expectTypeOf(mutate).parameter(0).toEqualTypeOf<Change>()
    expectTypeOf(data).toEqualTypeOf<Task | undefined>()
    expectTypeOf(context).toEqualTypeOf<number | undefined>()
    useMutation(withOptimistic({ mutationFn: () => remove('1') }, () => [])).mutate()
    useMutation({ ...withOptimistic({ mutationFn: save }, () => []), retry: 1 }).mutate(row)
  })

  test('are checked, and so are the edits', () => {
    withOptimistic({ mutationFn: save }, () => [tasks.draft(row)])
    // @ts-expect-error the data is no row
    withOptimistic({ mutationFn: remove }, () => [tasks.draft(row)])
    // @ts-expect-error other variables
    withOptimistic({ mutationFn: remove }, ({ id }: Change) => [tasks.remove(id)])
    // @ts-expect-error no list
    withOptimistic({ mutationFn: remove }, (id) => tasks.remove(id))
    // @ts-expect-error no such option
    withOptimistic({ mutationFn: remove, retry: 'twice' }, () => [])
  })

  test('may come from a generic function', () => {
    const useSave = <Row extends { id: string }>(mutationFn: (row: Row) => Promise<Row>) =>
      useMutation(withOptimistic({ mutationFn }, (one) => [defineRows<Row>().draft(one)]))
    expectTypeOf(useSave<Task>(save).data).toEqualTypeOf<Task | undefined>()
  })
})
