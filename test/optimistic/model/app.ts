import {
  InfiniteQueryObserver,
  MutationObserver,
  onlineManager,
  QueryClient,
  QueryObserver,
} from '@tanstack/react-query'
import { applyPatch, createQueryFactories, patch } from 'result-query'
import { createOracle } from './oracle'
import { take } from './server'
import { changesOf, PAGE_COUNT, QUERIES, REPEATABLE_KIND } from './world'

const RETRIES = 1

/** A real client with its observers, an oracle beside each query, and what a step can do to them. */
export function createApp(subject, server, timers, { readsSignal, onlyRepeatable }) {
  const forever = { gcTime: Infinity, staleTime: Infinity }
  const client = new QueryClient({ defaultOptions: { queries: forever, mutations: forever } })
  const { defineQuery, defineInfiniteQuery } = createQueryFactories(client)
  const calls = []
  const mutationHooks = []

  function createQuery(name) {
    const data = name === 'late' ? undefined : server.view(name)
    const oracle = createOracle(data)
    const paging = {
      initialPageParam: 0,
      getNextPageParam: (_page, _pages, at) => (at + 1 < PAGE_COUNT ? at + 1 : null),
    }
    const { options } = (name === 'pages' ? defineInfiniteQuery : defineQuery)({
      ...(name === 'pages' && paging),
      queryKey: [name],
      initialData: data,
      queryFn(context) {
        // Otherwise a refetch that was replaced would go on asking for pages.
        if (readsSignal || name === 'pages') context.signal.throwIfAborted()
        return server.get(name, oracle.currentFetch(), context.pageParam)
      },
    })
    return { oracle, options, notified: [], unmount: undefined }
  }
  const queries = Object.fromEntries(QUERIES.map((name) => [name, createQuery(name)]))

  const stopListening = client.getQueryCache().subscribe(({ query, action }) => {
    const { oracle } = queries[query.queryKey[0]]
    if (action?.type === 'fetch') oracle.fetchStarted(!!action.meta)
    else if (query.state.fetchStatus === 'idle') oracle.fetchEnded()
  })

  function mount(query) {
    if (query.unmount) return
    const Observer = query === queries.pages ? InfiniteQueryObserver : QueryObserver
    query.observer = new Observer(client, query.options)
    query.unmount = query.observer.subscribe(({ data }) => query.notified.push(data))
  }
  function unmount(query) {
    query.unmount?.()
    query.unmount = undefined
  }

  const actions = {
    call(given) {
      const edit = onlyRepeatable
        ? { ...given, kind: REPEATABLE_KIND[given.kind], repeatable: true }
        : given
      const repeatable = !!edit.repeatable && REPEATABLE_KIND[edit.kind] === edit.kind
      const call = {
        status: 'pending',
        tries: 0,
        repeatable,
        changes: changesOf(edit, calls.length),
      }
      calls.push(call)
      for (const [name, change] of Object.entries(call.changes)) {
        queries[name].oracle.called(call, change)
      }
      const { options, execute } = subject(client, {
        send: () => server.send(call),
        changes: call.changes,
        // Only votes and tags commute, so only they come out right without a refetch.
        refetch: edit.refetch || !['vote', 'tag'].includes(edit.kind),
        repeatable,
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
    poll: () => void client.refetchQueries({ type: 'active' }, { cancelRefetch: false }),
    nextPage() {
      const { observer } = queries.pages
      if (observer.getCurrentResult().hasNextPage) void observer.fetchNextPage()
    },
    reset({ query }) {
      queries[query].oracle.reset()
      void client.resetQueries({ queryKey: [query] })
    },
    teammate: ({ repeatable }) => server.teammate(repeatable || !!onlyRepeatable),
    push() {
      const push = server.push()
      for (const name of push ? ['list', 'late'] : []) {
        queries[name].oracle.pushed(push)
        applyPatch(
          client,
          patch({ queryKey: [name] }, push.change, { repeatable: push.repeatable }),
        )
      }
    },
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
