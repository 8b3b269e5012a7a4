// The guides "Mutations" and "Query Collection": a handler waits for a refetch, or writes the
// response directly. A vote is an optimistic action, and a push is a direct write.
import { QueryClient } from '@tanstack/query-core'
import { queryCollectionOptions } from '@tanstack/query-db-collection'
import { createCollection, createOptimisticAction, useLiveQuery } from '@tanstack/react-db'
import { useEffect } from 'react'
import type { App, Recipes, Task } from '../app.ts'
import { waitForDrafts } from './waitForDrafts.ts'

const queryKey = ['tasks']

/** A transaction rejects when it is rolled back. */
const quietly = (transaction: { when: (state: 'settled') => Promise<unknown> }) =>
  transaction.when('settled').catch(() => {})

const appWith =
  ({ refetches }: { refetches: boolean }): App =>
  (server, pollEvery) => {
    const api = waitForDrafts(server)
    const queryClient = new QueryClient()
    const tasks = createCollection(
      queryCollectionOptions({
        queryClient,
        queryKey,
        queryFn: api.list,
        refetchInterval: pollEvery ?? false,
        getKey: (task: Task) => task.id,
        async onInsert({ transaction }) {
          const saved = await api.add(transaction.mutations[0].modified)
          await confirm(() => upsert(saved))
        },
        async onUpdate({ transaction }) {
          const [{ original, changes }] = transaction.mutations
          const saved = await api.update(original.id, changes)
          await confirm(() => replace(saved))
        },
        async onDelete({ transaction }) {
          const { id } = transaction.mutations[0].original
          await api.remove(id)
          await confirm(() => (synced(id) ? tasks.utils.writeDelete(id) : tasks.utils.refetch()))
        },
      }),
    )
    const vote = createOptimisticAction<string>({
      onMutate(id) {
        tasks.update(id, (task) => task.votes++)
      },
      async mutationFn(id) {
        const saved = await api.vote(id)
        await confirm(() => replace(saved))
      },
    })

    async function confirm(write: () => unknown): Promise<void> {
      await (refetches ? tasks.utils.refetch() : write())
    }
    function synced(id: string): Task | undefined {
      return queryClient.getQueryData<Task[]>(queryKey)?.find((task) => task.id === id)
    }
    async function upsert(task: Task): Promise<void> {
      if ((synced(task.id)?.version ?? -1) < task.version) await tasks.utils.writeUpsert(task)
    }
    /** A late response does not bring back a removed task. */
    async function replace(task: Task): Promise<void> {
      if (synced(task.id)) await upsert(task)
    }

    return {
      wrap: (children) => children,
      useScreen() {
        const { data } = useLiveQuery(tasks)
        useEffect(() => api.subscribe(upsert), [])
        return {
          tasks: data,
          add: (task) => quietly(tasks.insert(task)),
          update: (id, fields) => quietly(tasks.update(id, (task) => Object.assign(task, fields))),
          vote: (id) => quietly(vote(id)),
          remove: (id) => quietly(tasks.delete(id)),
          refetch: () => tasks.utils.refetch(),
        }
      },
      close: () => tasks.cleanup(),
    }
  }

export const recipes: Recipes = {
  refetch: appWith({ refetches: true }),
  'direct write': appWith({ refetches: false }),
}
