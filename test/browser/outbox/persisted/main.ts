import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient } from '@tanstack/react-query'
import { persistQueryClient } from '@tanstack/react-query-persist-client'
import { createQueryFactories, fetchResult, persistLayers } from 'result-query'

const page = sessionStorage.getItem('visited') ? 'new' : 'old'
sessionStorage.setItem('visited', 'yes')

const queryClient = new QueryClient()
queryClient.mount()
const say = createQueryFactories(queryClient).defineMutation({
  mutationKey: ['say'],
  scope: { id: 'say' },
  mutationFn: (word: string) => fetchResult(`/api/${word}/${page}`, { method: 'POST' }),
})
const storage = createAsyncStoragePersister({ storage: sessionStorage, throttleTime: 0 })
const persister = persistLayers(queryClient, storage, [say])
await persistQueryClient({ queryClient, persister })[1]
void queryClient.resumePausedMutations()

if (page === 'old') for (const word of ['one', 'two', 'three']) void say.execute(word)
