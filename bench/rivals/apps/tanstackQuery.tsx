// The guide "Optimistic Updates", via the cache and via the UI.
import {
  QueryClient,
  QueryClientProvider,
  useMutation,
  useMutationState,
  useQuery,
} from '@tanstack/react-query'
import type { UseMutationOptions } from '@tanstack/react-query'
import { useEffect } from 'react'
import type { App, Recipes, Task } from '../app.ts'
import { changed, without, withPushed } from './lists.ts'
import { waitForDrafts } from './waitForDrafts.ts'

interface Write {
  send: () => Promise<unknown>
  show: (tasks: Task[]) => Task[]
}

interface Recipe {
  callbacks: (client: QueryClient) => UseMutationOptions<unknown, Error, Write, Task[] | undefined>
  useShown?: (tasks: Task[] | undefined) => Task[] | undefined
}

const queryKey = ['tasks']

const write = (client: QueryClient, change: Write['show']) =>
  client.setQueryData<Task[]>(queryKey, (tasks) => tasks && change(tasks))

/** Gives the data as it was before. */
async function showInCache(client: QueryClient, { show }: Write): Promise<Task[] | undefined> {
  await client.cancelQueries({ queryKey })
  const snapshot = client.getQueryData<Task[]>(queryKey)
  write(client, show)
  return snapshot
}

const snapshot: Recipe = {
  callbacks: (client) => ({
    onMutate: (variables) => showInCache(client, variables),
    onError: (_error, _variables, snapshot) => client.setQueryData(queryKey, snapshot),
    onSettled: () => client.invalidateQueries({ queryKey }),
  }),
}

/** For overlapping mutations: only the last one invalidates, and that takes refused changes back. */
const lastInvalidates: Recipe = {
  callbacks(client) {
    let pending = 0
    return {
      onMutate(variables) {
        pending++
        return showInCache(client, variables)
      },
      onSettled() {
        if (--pending === 0) void client.invalidateQueries({ queryKey })
      },
    }
  },
}

/** The component puts pending mutations on top. Each is pending until its refetch has landed. */
const viaTheUi: Recipe = {
  callbacks: (client) => ({ onSuccess: () => client.invalidateQueries({ queryKey }) }),
  useShown(tasks) {
    const pending = useMutationState({
      filters: { status: 'pending' },
      select: ({ state }) => state.variables as Write,
    })
    return tasks && pending.reduce((shown, { show }) => show(shown), tasks)
  },
}

const appWith =
  ({ callbacks, useShown = (tasks) => tasks }: Recipe): App =>
  (server, pollEvery) => {
    const api = waitForDrafts(server)
    const client = new QueryClient()
    const options = { ...callbacks(client), mutationFn: ({ send }: Write) => send() }

    return {
      wrap: (children) => <QueryClientProvider client={client}>{children}</QueryClientProvider>,
      useScreen() {
        const { data, refetch } = useQuery({
          queryKey,
          queryFn: api.list,
          refetchInterval: pollEvery ?? false,
        })
        const { mutate } = useMutation(options)
        useEffect(
          () => api.subscribe((task) => write(client, (tasks) => withPushed(tasks, task))),
          [],
        )
        return {
          tasks: useShown(data),
          add: (task) =>
            mutate({ send: () => api.add(task), show: (tasks) => withPushed(tasks, task) }),
          update: (id, fields) =>
            mutate({
              send: () => api.update(id, fields),
              show: (tasks) => changed(tasks, id, () => fields),
            }),
          vote: (id) =>
            mutate({
              send: () => api.vote(id),
              show: (tasks) => changed(tasks, id, ({ votes }) => ({ votes: votes + 1 })),
            }),
          remove: (id) =>
            mutate({ send: () => api.remove(id), show: (tasks) => without(tasks, id) }),
          refetch,
        }
      },
    }
  }

export const recipes: Recipes = {
  snapshot: appWith(snapshot),
  'last invalidates': appWith(lastInvalidates),
  'via the UI': appWith(viaTheUi),
}
