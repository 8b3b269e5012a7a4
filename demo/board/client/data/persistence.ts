import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import {
  persistQueryClientRestore,
  persistQueryClientSubscribe,
  type PersistedClient,
  type PersistQueryClientOptions,
} from '@tanstack/react-query-persist-client'
import { persistLayers, tryAsync } from 'result-query'
import { board } from './board'
import { queryClient } from './client'
import { currentUser } from './session'

const persister = createAsyncStoragePersister({
  storage: localStorage,
  key: `board-cache:${currentUser.id}`,
  // By default it writes once a second, and a change saved in between would be missing offline.
  throttleTime: 0,
  serialize: withoutQueryErrors,
})

const options: PersistQueryClientOptions = {
  queryClient,
  // This stores the board without the pending changes. Those are the outbox's to store.
  persister: persistLayers(queryClient, persister, []),
  maxAge: Infinity,
  dehydrateOptions: {
    // By default one failed refetch would take the board out of the storage.
    shouldDehydrateQuery: ({ queryKey, state }) =>
      queryKey[0] === board.queryKey[0] && state.data !== undefined,
    shouldDehydrateMutation: () => false,
  },
}

/** Brings back the board as it last was, so that it opens offline, and keeps it stored. */
export async function persistBoard(): Promise<void> {
  // TanStack drops a store that it cannot read, and the board then loads from the server.
  void (await tryAsync({ try: () => persistQueryClientRestore(options) }))
  persistQueryClientSubscribe(options)
}

/** A query whose refetch failed is stored with its data alone. The next page refetches it. */
function withoutQueryErrors({ clientState, ...stored }: PersistedClient): string {
  const queries = clientState.queries.map((query) => ({
    ...query,
    state: { ...query.state, status: 'success', error: null, fetchFailureReason: null },
  }))
  return JSON.stringify({ ...stored, clientState: { ...clientState, queries } })
}
