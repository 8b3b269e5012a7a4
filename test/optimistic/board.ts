import { patch } from 'result-query'
import { controlled } from 'result-query/testing'
import { kit } from '../support/kit'

/** A loaded list, and a mutation that appends to it. The test ends every `load` and `save`. */
export function board({ client, data = ['a'], query, change, mutation } = {}) {
  const tools = kit(client)
  const load = controlled()
  const save = controlled()
  const list = tools.defineQuery({
    queryKey: ['list'],
    queryFn: load,
    staleTime: Infinity,
    ...query,
  })
  if (data) tools.client.setQueryData(list.queryKey, data)
  const add = tools.defineMutation({
    mutationKey: ['add'],
    mutationFn: save,
    optimistic: (item) => [patch(list, (items) => [...items, item], change)],
    ...mutation,
  })
  return {
    ...tools,
    load,
    save,
    list,
    add,
    shown: () => tools.client.getQueryData(list.queryKey),
    state: () => tools.client.getQueryState(list.queryKey),
    hasListeners: () =>
      tools.client.getQueryCache().hasListeners() || tools.client.getMutationCache().hasListeners(),
  }
}
