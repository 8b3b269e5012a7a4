// The guides "Manual Cache Updates" and "Streaming Updates": `updateQueryData` in `onQueryStarted`.
// A refused change goes by `undo`, or by the refetch of tags, which is advised where requests overlap.
import { configureStore, original } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query/react'
import { Provider } from 'react-redux'
import type { Api, App, Recipes, Task } from '../app.ts'
import { without, withPushed } from './lists.ts'
import { waitForDrafts } from './waitForDrafts.ts'

interface Recipe {
  undoes: boolean
  invalidates: boolean
}

interface Write {
  send: (api: Api) => Promise<unknown>
  show: (draft: Task[]) => Task[] | undefined
}

const asResult = <T,>(reply: Promise<T>) =>
  reply.then(
    (data) => ({ data }),
    () => ({ error: 'Refused' }),
  )

function sliceFor({ undoes, invalidates }: Recipe) {
  const slice = createApi({
    baseQuery: fakeBaseQuery<string>(),
    tagTypes: ['Task'],
    endpoints: (build) => ({
      list: build.query<Task[], void>({
        queryFn: (_none, { extra }) => asResult((extra as Api).list()),
        providesTags: ['Task'],
        async onCacheEntryAdded(_none, entry) {
          const stop = (entry.extra as Api).subscribe((task) =>
            entry.updateCachedData((tasks) => withPushed(tasks, task)),
          )
          await entry.cacheEntryRemoved
          stop()
        },
      }),
      write: build.mutation<unknown, Write>({
        queryFn: ({ send }, { extra }) => asResult(send(extra as Api).then(() => null)),
        invalidatesTags: invalidates ? ['Task'] : [],
        onQueryStarted({ show }, { dispatch, queryFulfilled }): void {
          const { undo } = dispatch(slice.util.updateQueryData('list', undefined, show))
          // `undo` throws if its row has moved away, which in a browser is only logged.
          queryFulfilled.catch(() => undoes && undo()).catch(() => {})
        },
      }),
    }),
  })
  return slice
}

function edit(id: string, change: (task: Task) => unknown): Write['show'] {
  return (tasks) => {
    // A search through the draft would make a proxy of every row.
    const task = tasks[original(tasks)!.findIndex((task) => task.id === id)]
    if (task) change(task)
  }
}

function appWith(recipe: Recipe): App {
  const slice = sliceFor(recipe)
  return (server, pollEvery) => {
    const store = configureStore({
      reducer: { [slice.reducerPath]: slice.reducer },
      middleware: (defaults) =>
        defaults({ thunk: { extraArgument: waitForDrafts(server) } }).concat(slice.middleware),
    })

    return {
      wrap: (children) => <Provider store={store}>{children}</Provider>,
      useScreen() {
        const { data, refetch } = slice.useListQuery(undefined, { pollingInterval: pollEvery })
        const [write] = slice.useWriteMutation()
        return {
          tasks: data,
          add: (task) =>
            write({ send: (api) => api.add(task), show: (all) => void all.push(task) }),
          update: (id, fields) =>
            write({
              send: (api) => api.update(id, fields),
              show: edit(id, (task) => Object.assign(task, fields)),
            }),
          vote: (id) =>
            write({ send: (api) => api.vote(id), show: edit(id, (task) => task.votes++) }),
          remove: (id) => write({ send: (api) => api.remove(id), show: (all) => without(all, id) }),
          refetch,
        }
      },
    }
  }
}

export const recipes: Recipes = {
  undo: appWith({ undoes: true, invalidates: false }),
  tags: appWith({ undoes: false, invalidates: true }),
  'undo, tags': appWith({ undoes: true, invalidates: true }),
}
