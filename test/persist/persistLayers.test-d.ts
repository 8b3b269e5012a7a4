import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { persistQueryClient, type Persister } from '@tanstack/react-query-persist-client'
import { persistLayers } from 'result-query'
import { expectTypeOf, test } from 'vitest'
import { api, client, defineMutation, taskList } from '../types/fixtures'

const stored = createAsyncStoragePersister({ storage: localStorage })
const rename = defineMutation({ mutationKey: ['rename'], mutationFn: api.rename })
const clear = defineMutation({ mutationKey: ['clear'] as const, mutationFn: () => api.clear() })

test('takes and gives a TanStack persister', () => {
  const persister = persistLayers(client, stored, [rename, clear])
  expectTypeOf(persister).toExtend<Persister>()
  void persistQueryClient({ queryClient: client, persister })
  persistLayers(client, {} as Persister, [])
  // @ts-expect-error a storage is no persister
  persistLayers(client, localStorage, [])
})

test('takes a list of any mutations that have keys', () => {
  const all = [rename, clear, rename.with({ retry: 1 })] as const
  persistLayers(client, stored, all)
  persistLayers(client, stored, Object.values({ rename, clear }))
})

test('refuses a mutation that has no key, and what is no mutation', () => {
  // @ts-expect-error no key
  persistLayers(client, stored, [rename, defineMutation({ mutationFn: api.rename })])
  // @ts-expect-error options
  persistLayers(client, stored, [rename.options])
  // @ts-expect-error a query
  persistLayers(client, stored, [taskList])
})
