import { InfiniteQueryObserver, QueryClient, QueryObserver } from '@tanstack/react-query'
import { persistQueryClient } from '@tanstack/react-query-persist-client'
import { createQueryFactories, defineRows, patch, persistLayers } from 'result-query'

/** One page load: a real client, its definitions and its persister. `calls` outlive it. */
export async function openPage(server, storage, calls, fetchOf, versioned = true) {
  const forever = { gcTime: Infinity, staleTime: Infinity }
  const client = new QueryClient({ defaultOptions: { queries: forever, mutations: forever } })
  const kit = createQueryFactories(client)
  const get = (name, input, { queryKey }) => server.get(name, input, fetchOf(queryKey))
  const query = (name) =>
    kit.defineQuery({ queryKey: [name], queryFn: (context) => get(name, undefined, context) })
  const family = (name) =>
    kit.defineQueryFamily({
      queryKey: [name],
      queryFn: (input, context) => get(name, input, context),
    })
  const definitions = {
    list: query('list'),
    wrapped: query('wrapped'),
    byStatus: family('byStatus'),
    one: family('one'),
    pages: kit.defineInfiniteQuery({
      queryKey: ['pages'],
      queryFn: (context) => get('pages', context.pageParam, context),
      initialPageParam: 0,
      getNextPageParam: ({ next }) => next,
    }),
  }

  const rows = defineRows(versioned ? { version: 'version' } : {})
    .in(definitions.list)
    .in(definitions.wrapped, { at: 'page.items', fill: (row) => ({ ...row, snippet: '' }) })
    .in(definitions.byStatus, {
      where: (row, status) => row.status === status,
      order: (a, b) => a.rank - b.rank,
    })
    .in(definitions.one, { fill: false })
    .in(definitions.pages, { at: 'items', order: (a, b) => a.id - b.id })

  const edit = kit.defineMutation({
    mutationKey: ['edit'],
    mutationFn: ({ serial, row, id }) =>
      row
        ? server.send(calls[serial])
        : rows.whenSaved(id, (savedId) => server.send(calls[serial], savedId)),
    optimistic({ kind, id, row, whole, fields, repeatable }) {
      if (kind === 'add') return [rows.draft(row)]
      if (kind === 'insert' || kind === 'replace') return [rows.put(row ?? whole)]
      if (kind === 'retitle') {
        const apply = (list) =>
          list.map((one) => (rows.keyOf(one) === rows.keyOf({ id }) ? { ...one, ...fields } : one))
        return [patch(definitions.list, apply, { repeatable })]
      }
      if (kind === 'remove') return [rows.remove(id)]
      return [rows.update(id, kind === 'vote' ? ({ votes }) => ({ votes: votes + 1 }) : fields)]
    },
    invalidates: ({ kind }) => (kind === 'retitle' ? Object.values(definitions) : []),
    onSettled(_data, error, { serial }) {
      if (error?.type === 'Unexpected') calls[serial].crash = error
      calls[serial].status = error ? 'failed' : 'saved'
    },
  })

  const persister = persistLayers(
    client,
    {
      persistClient: (stored) => void (storage.stored = stored),
      restoreClient: () => storage.stored && JSON.parse(JSON.stringify(storage.stored)),
      removeClient: () => void (storage.stored = undefined),
    },
    [edit],
  )
  const [stopSaving, restored] = persistQueryClient({ queryClient: client, persister })
  await restored
  if (!storage.reloadsLeft) stopSaving()
  client.mount()
  const stops = [stopSaving]
  const observers = new Map()

  return {
    client,
    rows,
    edit,
    observers,
    mount(view) {
      if (observers.has(view)) return
      const definition = definitions[view.name]
      const { options } = typeof definition === 'function' ? definition(view.input) : definition
      const Observer = view.name === 'pages' ? InfiniteQueryObserver : QueryObserver
      observers.set(view, new Observer(client, options))
      stops.push(observers.get(view).subscribe(() => {}))
    },
    close() {
      for (const stop of stops) stop()
      client.unmount()
    },
  }
}
