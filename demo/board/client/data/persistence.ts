import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import type {
  PersistedClient,
  PersistQueryClientProviderProps,
} from '@tanstack/react-query-persist-client'
import { isErrorOf, persistLayers } from 'result-query'
import { z } from 'zod'
import { taskSchema } from '../../../services/model'
import { queryClient } from './client'
import { reportFailure } from './messages'
import { currentUser } from './session'
import { splitTask } from './split-task'
import { addTask, deleteTask, moveTask, renameTask, voteForTask } from './task-changes'

export const CACHE_KEY = 'board-cache'

const changes = [addTask, renameTask, moveTask, voteForTask, deleteTask, splitTask]

const persister = createAsyncStoragePersister({
  // With `localStorage`, every open tab would restore the same changes and send them.
  storage: sessionStorage,
  key: CACHE_KEY,
  // By default it writes once a second, and a reload in between would lose a change or repeat one.
  throttleTime: 0,
  serialize: withoutQueryErrors,
})

export const persistOptions: PersistQueryClientProviderProps['persistOptions'] = {
  persister: persistLayers(queryClient, persister, changes),
  // What another account stored is dropped, so it is neither shown nor sent under this one.
  buster: currentUser.id,
  // The storage ends with the tab. Until then a waiting change must not expire.
  maxAge: Infinity,
  dehydrateOptions: {
    // By default one failed refetch would take the board out of the storage.
    shouldDehydrateQuery: ({ queryKey, state }) =>
      queryKey[0] === 'tasks' && state.data !== undefined,
    shouldDehydrateMutation: ({ options, state }) =>
      options.mutationKey?.[0] === 'tasks' && state.isPaused,
  },
  hydrateOptions: { defaultOptions: { mutations: { onError: reportRestored } } },
}

/** A query whose refetch failed is stored with its data alone. The next page refetches it. */
function withoutQueryErrors({ clientState, ...stored }: PersistedClient): string {
  const queries = clientState.queries.map((query) => ({
    ...query,
    state: { ...query.state, status: 'success', error: null, fetchFailureReason: null },
  }))
  return JSON.stringify({ ...stored, clientState: { ...clientState, queries } })
}

/** Not awaited, or the board would stay empty until the last of them has been answered. */
export function sendRestored(): void {
  void queryClient.resumePausedMutations()
}

/** The component that made a restored change is gone, and with it the one that would report it. */
function reportRestored(error: unknown, variables: unknown): void {
  if (!isErrorOf(error, ...changes)) return console.error(error)
  const { task } = z.object({ task: taskSchema }).parse(variables)
  reportFailure(`save a change to “${task.title}”`, error.error)
}
