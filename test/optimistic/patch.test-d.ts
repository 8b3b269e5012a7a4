import type { InfiniteData } from '@tanstack/react-query'
import { applyPatch, ok, patch, type Patch } from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import {
  api,
  client,
  defineMutation,
  defineQuery,
  history,
  task,
  taskList,
  type Page,
  type Task,
} from '../types/fixtures'

describe('apply', () => {
  test('is typed by a definition or a tagged key', () => {
    patch(taskList, (tasks) => (expectTypeOf(tasks).toEqualTypeOf<Task[]>(), tasks))
    patch({ queryKey: task('1').queryKey, exact: true }, (one) => {
      expectTypeOf(one).toEqualTypeOf<Task>()
      return one
    })
    patch(history, (data) => {
      expectTypeOf(data).toEqualTypeOf<InfiniteData<Page, string | null>>()
      return data
    })
  })

  test('gets the cached data, not the selected', () => {
    const count = defineQuery({
      queryKey: ['n'],
      queryFn: () => api.list(),
      select: (l) => l.length,
    })
    patch(count, (tasks) => (expectTypeOf(tasks).toEqualTypeOf<Task[]>(), tasks))
  })

  test('says what other filters hold, else that is unknown', () => {
    patch({ queryKey: ['tasks'] }, (tasks: Task[]) => tasks.slice(1))
    patch({ predicate: (query) => query.isActive() }, (data) => expectTypeOf(data).toBeUnknown())
  })

  test('is not typed by a tagged key that could match other queries', () => {
    // @ts-expect-error a prefix
    patch({ queryKey: taskList.queryKey }, (tasks) => tasks)
    // @ts-expect-error options would be read as filters, so again a prefix
    patch(taskList.options, (tasks) => tasks)
    patch({ queryKey: [...taskList.queryKey] }, (data) => expectTypeOf(data).toBeUnknown())
  })

  test('may return literals', () => {
    type Row = { status: 'todo' | 'done' }
    const row = defineQuery({ queryKey: ['row'], queryFn: () => ok<Row>({ status: 'todo' }) })
    expectTypeOf(patch(row, (old) => ({ ...old, status: 'done' }))).toExtend<Patch>()
    patch(row, () => ({ status: 'done' }), { confirm: () => ({ status: 'todo' }) })
    patch(row, (old: Row) => ({ ...old, status: 'done' }))
    patch({ queryKey: ['row'] }, (old: Row) => ({ ...old, status: 'done' }))
    patch({ queryKey: ['rows'] }, (rows: Row[]) => rows.map(() => ({ status: 'done' })))
  })

  test('is refused unless it takes and gives that data', () => {
    expectTypeOf(patch(taskList, () => [])).toExtend<Patch>()
    // @ts-expect-error nothing returned
    patch(taskList, () => {})
    // @ts-expect-error no title
    patch(task('1'), ({ id }) => ({ id }))
    // @ts-expect-error other data
    patch(taskList, (text: string) => text)
    // @ts-expect-error other data
    patch({ queryKey: taskList.queryKey, exact: true }, (text: string) => text)
    // @ts-expect-error other data
    patch({ queryKey: ['tasks'] }, (tasks: Task[]) => tasks.length)
    // @ts-expect-error not pure
    patch(taskList, async (tasks) => tasks)
    // @ts-expect-error a key is no filter
    patch(['tasks'], (tasks: Task[]) => tasks)
    // @ts-expect-error the function was not called
    patch(task, (one: Task) => one)
  })
})

describe('confirm', () => {
  test("gets the mutation's data with no annotation", () => {
    defineMutation({
      mutationFn: (change: Task) => api.rename(change),
      optimistic: (change) => [
        patch(task(change.id), () => change, { refetch: false }),
        patch(taskList, (tasks) => [...tasks, change], {
          confirm: (tasks, saved) => {
            expectTypeOf(tasks).toEqualTypeOf<Task[]>()
            expectTypeOf(saved).toEqualTypeOf<Task>()
            return [...tasks, saved]
          },
        }),
        patch({ queryKey: ['tasks'] }, (one: Task) => one, {
          confirm: (_, saved) => (expectTypeOf(saved).toEqualTypeOf<Task>(), saved),
        }),
      ],
    })
  })

  test('does so beside a mutationFn that takes its context', () => {
    defineMutation({
      mutationFn: (change: Task, _context) => api.rename(change),
      optimistic: (change) => [
        patch(task(change.id), () => change, {
          confirm: (_, saved) => (expectTypeOf(saved).toEqualTypeOf<Task>(), saved),
        }),
      ],
    })
  })

  test('does so without variables, if optimistic names its parameter', () => {
    defineMutation({
      mutationFn: () => api.list(),
      optimistic: (_none) => [
        patch(taskList, () => [], {
          confirm: (_, saved) => (expectTypeOf(saved).toEqualTypeOf<Task[]>(), saved),
        }),
      ],
    })
    // TypeScript checks a function with no parameter to infer before it has inferred anything.
    defineMutation({
      mutationFn: () => api.list(),
      optimistic: () => [
        patch(taskList, () => [], {
          confirm: (_, saved) => (expectTypeOf(saved).toBeUnknown(), []),
        }),
        patch(taskList, () => [], { confirm: (_, saved: Task[]) => saved }),
      ],
    })
  })

  test("is refused unless it takes the mutation's data", () => {
    const append = patch(taskList, (tasks) => tasks, {
      confirm: (tasks, saved: Task) => [...tasks, saved],
    })
    expectTypeOf(append).toEqualTypeOf<Patch<Task>>()
    defineMutation({ mutationFn: api.rename, optimistic: () => [append] })
    // @ts-expect-error this mutation saves no task
    defineMutation({ mutationFn: api.clear, optimistic: () => [append] })
  })
})

test('optimistic gives a list of patches and nothing else', () => {
  const empty = patch(taskList, () => [])
  defineMutation({
    mutationFn: api.rename,
    optimistic: (variables) => {
      expectTypeOf(variables).toEqualTypeOf<Task>()
      return variables.title ? [empty] : []
    },
  })
  // @ts-expect-error no list
  defineMutation({ mutationFn: api.rename, optimistic: () => empty })
  // @ts-expect-error no patch
  defineMutation({ mutationFn: api.rename, optimistic: () => [taskList] })
})

test('applyPatch takes one patch', () => {
  applyPatch(
    client,
    patch(taskList, (tasks) => (expectTypeOf(tasks).toEqualTypeOf<Task[]>(), tasks)),
  )
  // @ts-expect-error a list
  applyPatch(client, [patch(taskList, () => [])])
})
