import { MutationObserver, onlineManager, QueryClient, QueryObserver } from '@tanstack/react-query'
import { createQueryFactories } from 'result-query'
import { createOracle } from './oracle'
import { take } from './server'
import { changesOf, QUERIES } from './world'

const RETRIES = 1

/** A real client with its observers, an oracle beside each query, and what a step can do to them. */
export function createApp(subject, server, timers, readsSignal) {
  const forever = { gcTime: Infinity, staleTime: Infinity }
  const client = new QueryClient({ defaultOptions: { queries: forever, mutations: forever } })
  const { defineQuery } = createQueryFactories(client)
  const calls = []
  const mutationHooks = []

  function createQuery(name) {
    const data = name === 'late' ? undefined : server.view(name)
    const oracle = createOracle(data)
    const { options } = defineQuery({
      queryKey: [name],
      initialData: data,
      queryFn(context) {
        if (readsSignal) context.signal.throwIfAborted()
        return server.get(name, oracle.currentFetch())
      },
    })
    return { oracle, options, notified: [], unmount: undefined }
  }
  const queries = Object.fromEntries(QUERIES.map((name) => [name, createQuery(name)]))

  const stopListening = client.getQueryCache().subscribe(({ query, action }) => {
    const { oracle } = queries[query.queryKey[0]]
    if (action?.type === 'fetch') oracle.fetchStarted()
    else if (query.state.fetchStatus === 'idle') oracle.fetchEnded()
  })

  function mount(query) {
    query.unmount ??= new QueryObserver(client, query.options).subscribe(({ data }) =>
      query.notified.push(data),
    )
  }
  function unmount(query) {
    query.unmount?.()
    query.unmount = undefined
  }

  const actions = {
    call(edit) {
      const call = { status: 'pending', tries: 0, changes: changesOf(edit, calls.length) }
      calls.push(call)
      for (const [name, change] of Object.entries(call.changes)) {
        queries[name].oracle.called(call, change)
      }
      const { options, execute } = subject(client, {
        send: () => server.send(call),
        changes: call.changes,
        // Only votes commute, so only they come out right without a refetch.
        refetch: edit.refetch || edit.kind !== 'vote',
        options: { retry: RETRIES, scope: edit.scoped ? { id: 'queue' } : undefined },
      })
      if (!edit.hook) return void execute().catch(() => {})
      const observer = new MutationObserver(client, options)
      mutationHooks.push(observer.subscribe(() => {}))
      observer.mutate().catch(() => {})
    },
    decide: ({ pick, verdict }) => server.decide(pick, verdict),
    reply({ pick }) {
      const { call, verdict } = server.reply(pick) ?? {}
      if (!call || (verdict === 'busy' && call.tries++ < RETRIES)) return
      call.status = verdict === 'apply' ? 'saved' : 'failed'
    },
    retry: ({ pick }) => take(timers, pick)?.(),
    refetch: ({ query, cancelRefetch }) =>
      void client.refetchQueries({ queryKey: [query] }, { cancelRefetch }),
    read: ({ pick }) => server.read(pick),
    answer({ pick }) {
      const answer = server.answer(pick)
      if (answer) queries[answer.name].oracle.answered(answer.fetch, answer.data)
    },
    toggleMount: ({ query }) => (queries[query].unmount ? unmount : mount)(queries[query]),
    unmountMutation: ({ pick }) => take(mutationHooks, pick)?.(),
    offline: () => onlineManager.setOnline(false),
    online: () => onlineManager.setOnline(true),
    mountAll: () => Object.values(queries).forEach(mount),
  }

  client.mount()
  actions.mountAll()

  function close() {
    Object.values(queries).forEach(unmount)
    for (const stop of mutationHooks) stop()
    stopListening()
    client.unmount()
  }

  return { client, queries, calls, actions, close }
}
