// The page of the reload trials. Its address names the recipe.
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { MutationObserver, onlineManager, QueryClient } from '@tanstack/react-query'
import { persistQueryClient } from '@tanstack/react-query-persist-client'
import { createQueryFactories, fetchResult } from 'result-query'
import { createOutbox, queued } from 'result-query/outbox'

type Save = (name: string) => void

declare global {
  interface Window {
    save?: Save
  }
}

const client = new QueryClient()
const mutationKey = ['save']
const post = { method: 'POST' }

async function withOutbox(): Promise<Save> {
  const save = createQueryFactories(client).defineMutation({
    mutationKey,
    mutationFn: queued(
      (name: string, { signal }) => fetchResult(`save/${name}`, { ...post, signal }),
      { idempotent: true },
    ),
  })
  await createOutbox(client, { name: 'trial', mutations: [save] }).ready
  return (name) => void save.execute(name)
}

/** As in TanStack's guide. `tuned` also stores at once, and stores and resends calls in flight. */
async function withPersister(tuned: boolean): Promise<Save> {
  // TanStack starts as online, whatever the browser says.
  onlineManager.setOnline(navigator.onLine)
  client.mount()
  client.setMutationDefaults(mutationKey, {
    mutationFn: async (name: string) => (await fetch(`save/${name}`, post)).json(),
    retry: 3,
    scope: { id: 'saves' },
  })
  const [, restored] = persistQueryClient({
    queryClient: client,
    persister: createAsyncStoragePersister({
      storage: localStorage,
      ...(tuned && { throttleTime: 0 }),
    }),
    dehydrateOptions: tuned
      ? { shouldDehydrateMutation: ({ state }) => state.status === 'pending' }
      : {},
  })
  await restored
  if (tuned) for (const mutation of client.getMutationCache().getAll()) void mutation.continue()
  else void client.resumePausedMutations()
  return (name) =>
    void new MutationObserver<unknown, Error, string>(client, { mutationKey }).mutate(name)
}

const recipe = location.pathname.split('/')[1]
window.save = await (recipe === 'outbox' ? withOutbox() : withPersister(recipe === 'tuned'))
