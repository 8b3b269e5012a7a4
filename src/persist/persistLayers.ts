import { hashKey, type Mutation, type MutationKey, type QueryClient } from '@tanstack/react-query'
import { definitionOf, startTracking, trackings } from '../mutation/tracking.js'
import { announceMutation } from '../tanstack/announceMutation.js'
import { readOnline } from '../tanstack/readOnline.js'
import { restoreIds, storeIds } from './draftIds.js'
import { readDraftIds, type StoredClient, type StoredMutation, type StoredState } from './stored.js'
import { applied, storeMutations } from './storeMutations.js'
import { storeQueries } from './storeQueries.js'
import { watchWaiting } from './waiting.js'
import { watchPageExit } from './watchPageExit.js'

type Promisable<T> = T | PromiseLike<T>

/** TanStack's `Persister`, as `persistLayers` takes and gives it. */
export interface LayersPersister {
  persistClient: (client: StoredClient) => Promisable<void>
  restoreClient: () => Promisable<StoredClient | undefined>
  removeClient: () => Promisable<void>
}

/** The compiler's messages show this name. */
interface DefinitionWithMutationKey {
  mutationKey: MutationKey
  options: object
}

/** Registers the definitions, and gives the hashes of their keys. */
function register(client: QueryClient, listed: readonly DefinitionWithMutationKey[]): Set<string> {
  const hashes = new Set<string>()
  for (const { mutationKey, options } of new Set(listed)) {
    if (!mutationKey) throw new TypeError('persistLayers: each mutation needs a mutationKey')
    const hash = hashKey(mutationKey)
    if (hashes.has(hash)) throw new TypeError(`persistLayers: two mutations have the key ${hash}`)
    hashes.add(hash)
    client.setMutationDefaults(mutationKey, options)
  }
  return hashes
}

/** Shows a restored mutation's layers, unless it has been sent and has them already. */
function showAgain(client: QueryClient, mutation: Mutation): void {
  const config = definitionOf(mutation)
  if (!(config?.optimistic ?? config?.invalidates) || trackings.has(mutation)) return
  try {
    startTracking(client, mutation, config, 'restored')
  } catch (bug) {
    // It throws again when it is resumed, which fails that one mutation.
    console.error(bug)
  }
}

/**
 * Wraps a TanStack persister, so that optimistic updates survive a reload: it stores confirmed
 * data, and a restored mutation shows its changes again. It registers the mutations' defaults.
 * TanStack finds those by prefix, so no `mutationKey` may start with another.
 *
 * @example
 * const persister = persistLayers(queryClient, createAsyncStoragePersister({ storage }), [add, rename])
 */
// Without `Listed`, a definition written in the list would infer a key from it, though it has none.
// oxlint-disable-next-line typescript/no-unnecessary-type-parameters
export function persistLayers<Listed extends DefinitionWithMutationKey>(
  client: QueryClient,
  persister: LayersPersister,
  mutations: readonly Listed[],
): LayersPersister {
  const listed = register(client, mutations)
  const isListed = ({ options }: Mutation): boolean =>
    listed.has(hashKey(options.mutationKey ?? []))
  const restored = new WeakSet<Mutation>()
  /** What was restored, until the app first saves. */
  let lastRead: StoredClient | undefined
  /** The time of the latest stored cache that this page knows, if that has mutations to send. */
  let unsentAt: number | undefined
  let forgetIds = (): void => {}

  watchWaiting(client)
  const { wasLeft, setQueued } = watchPageExit(
    async () => !!unsentAt && ((await persister.restoreClient())?.timestamp ?? 0) > unsentAt,
  )

  function save(stored: StoredClient, isChosen: (mutation: Mutation) => boolean): Promisable<void> {
    if (wasLeft()) return
    const kept = storeMutations(client, isChosen, isListed)
    const draftIds = kept.length ? storeIds(client) : []
    const clientState: StoredState = { ...stored.clientState, mutations: kept, draftIds }
    unsentAt = kept.length ? stored.timestamp : undefined
    setQueued(kept.length > 0)
    return persister.persistClient({ ...stored, clientState })
  }

  client.getMutationCache().subscribe(({ type, mutation }) => {
    // Asked at every event, so that a failure cannot start the next mutation unnoticed.
    if (wasLeft()) return
    if (type === 'added' && mutation.state.status === 'idle' && definitionOf(mutation)) {
      // The call is saved before its layers open. If they change nothing that shows, no event follows.
      queueMicrotask(() => announceMutation(client, mutation))
    }
    if (type === 'added' && mutation.state.isPaused) {
      restored.add(mutation)
      if (!(mutation.options as Partial<StoredMutation>)._unapplied) applied.add(mutation)
      // `hydrate` adds the queries after the mutations. This is after both, and before a render.
      else queueMicrotask(() => showAgain(client, mutation))
    } else if (type === 'updated' && lastRead && restored.has(mutation)) {
      // An app resumes mutations before it starts to save. Another reload must not send them again.
      Promise.resolve(save(lastRead, (one) => restored.has(one) && one.state.isPaused)).catch(
        console.error,
      )
    }
  })

  return {
    persistClient(stored) {
      lastRead = undefined
      const { queries, mutations: chosen } = stored.clientState
      const states = new Set<unknown>(chosen.map(({ state }) => state))
      const clientState = { ...stored.clientState, queries: storeQueries(client, queries) }
      return save({ ...stored, clientState }, ({ state }) => states.has(state))
    },
    async restoreClient() {
      const stored = await persister.restoreClient()
      readOnline()
      forgetIds()
      forgetIds = restoreIds(client, readDraftIds(stored))
      return (lastRead = stored)
    },
    removeClient() {
      lastRead = undefined
      forgetIds()
      return persister.removeClient()
    },
  }
}
