import { expect, test } from 'vitest'
import { diagnose } from './diagnose'

// An augmentation holds for a whole program, so it cannot stand among the other type tests.
const app = (defaultError) => `
  import { useInfiniteQuery, useMutation, useQueries, useQuery } from '@tanstack/react-query'
  import { patch, resultStream } from 'result-query'
  import { expectTypeOf } from 'vitest'
  import { api, client, defineMutation, defineQuery, defineQueryFamily, history, historyOf, taskById, taskList, type Task, type Thrown } from './test/types/fixtures'

  declare module '@tanstack/react-query' {
    interface Register {
      defaultError: ${defaultError}
      queryKey: readonly ['tasks' | 'history', ...unknown[]]
      mutationKey: readonly ['rename', ...unknown[]]
      queryMeta: { source: string }
      mutationMeta: { toast: string }
    }
  }

  const feed = defineQuery({
    queryKey: ['tasks', 'feed'],
    queryFn: resultStream({ streamFn: ({ meta }) => api.feed(meta?.source.length ?? 0) }),
    meta: { source: 'feed' },
  })
  const rename = defineMutation({
    mutationKey: ['rename'],
    mutationFn: api.rename,
    meta: { toast: 'Renamed' },
    optimistic: (task) => [
      patch(taskList, (tasks) => [...tasks, task]),
      patch(taskById(task.id), () => task),
      patch({ queryKey: ['tasks'] }, (tasks: Task[]) => tasks),
    ],
    invalidates: [feed, { queryKey: ['history'] }],
  })
  client.setMutationDefaults(rename.mutationKey, rename.options)

  expectTypeOf(useQuery(taskList.options).data).toEqualTypeOf<Task[] | undefined>()
  expectTypeOf(useQuery(taskById('7').with({ meta: { source: 'card' } }).options).error).toEqualTypeOf<Thrown | null>()
  expectTypeOf(useInfiniteQuery(historyOf('7').options).error).toEqualTypeOf<Thrown | null>()
  expectTypeOf(useQuery(feed.options).error).toEqualTypeOf<Thrown | null>()
  expectTypeOf(useQueries({ queries: [taskList.options] })[0].error).toEqualTypeOf<Thrown | null>()
  expectTypeOf(useInfiniteQuery(history.options).error).toEqualTypeOf<Thrown | null>()
  expectTypeOf(useMutation(rename.options).error).toEqualTypeOf<Thrown | null>()
  expectTypeOf(client.getQueryState(taskList.queryKey)!.error).toEqualTypeOf<Thrown | null>()`

test.each(['unknown', '{ status: number }'])(
  'definitions keep their types when an app registers keys, meta and %s as its error',
  (defaultError) => {
    expect(diagnose(app(defaultError))).toEqual([])
  },
)

test('what an app registers is demanded of its definitions', () => {
  const errors = diagnose(`${app('Error')}
    defineQuery({ queryKey: ['users'], queryFn: () => api.list() })
    defineQuery({ queryKey: ['tasks'], queryFn: () => api.list(), meta: { source: 1 } })
    defineQueryFamily({ queryKey: ['teams'], queryFn: (id: string) => api.get(id) })
    defineMutation({ mutationKey: ['remove'], mutationFn: api.clear })`)
  expect(errors.map(({ at }) => at)).toEqual([`'users'`, 'source', `'teams'`, `'remove'`])
})
