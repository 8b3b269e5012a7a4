// The guide "Mutation & Revalidation": `mutate` with `optimisticData`, and a revalidation after it.
// A change is made to the displayed data, so that it keeps those before it. A refused change goes
// by the rollback, or by the revalidation. A push revalidates.
import { useEffect } from 'react'
import useSWR, { SWRConfig } from 'swr'
import type { App, Recipes, Task } from '../app.ts'
import { changed, without } from './lists.ts'
import { waitForDrafts } from './waitForDrafts.ts'

const appWith =
  ({ rollbackOnError }: { rollbackOnError: boolean }): App =>
  (server, pollEvery) => {
    const api = waitForDrafts(server)
    // By default, polls less than two seconds apart are dropped.
    const config = { provider: () => new Map(), refreshInterval: pollEvery, dedupingInterval: 0 }

    return {
      wrap: (children) => <SWRConfig value={config}>{children}</SWRConfig>,
      useScreen() {
        const { data, mutate } = useSWR('tasks', api.list)
        const write = (reply: Promise<unknown>, show: (tasks: Task[]) => Task[]) =>
          mutate(
            reply.then(() => undefined),
            {
              optimisticData: (_confirmed, displayed = []) => show(displayed),
              populateCache: false,
              rollbackOnError,
            },
          ).catch(() => {})
        useEffect(() => api.subscribe(() => mutate()), [mutate])
        return {
          tasks: data,
          add: (task) => write(api.add(task), (tasks) => [...tasks, task]),
          update: (id, fields) =>
            write(api.update(id, fields), (tasks) => changed(tasks, id, () => fields)),
          vote: (id) =>
            write(api.vote(id), (tasks) =>
              changed(tasks, id, ({ votes }) => ({ votes: votes + 1 })),
            ),
          remove: (id) => write(api.remove(id), (tasks) => without(tasks, id)),
          refetch: () => mutate(),
        }
      },
    }
  }

export const recipes: Recipes = {
  rollback: appWith({ rollbackOnError: true }),
  revalidation: appWith({ rollbackOnError: false }),
}
