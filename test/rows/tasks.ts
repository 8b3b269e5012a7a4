import { hashKey, InfiniteQueryObserver, QueryObserver } from '@tanstack/react-query'
import { applyPatch, defineRows, err, ok } from 'result-query'
import { controlled } from 'result-query/testing'
import { settle } from '../support/async'
import { kit } from '../support/kit'

export const task = (id, fields) => ({ id, title: `t${id}`, status: 'todo', votes: 0, ...fields })

const byId = (a, b) => a.id - b.id

/**
 * One table in a list, lists by status, single rows and pages of two, with the first page loaded.
 * `edit` starts a mutation with these edits, and the test ends it and answers each fetch.
 */
export function tasks({ data = [task(1), task(2), task(3)], options, client: given } = {}) {
  const tools = kit(given)
  const { client, defineQuery, defineQueryFamily, defineInfiniteQuery, defineMutation } = tools
  const load = controlled()
  const shared = { queryFn: load, staleTime: Infinity }
  const list = defineQuery({ queryKey: ['list'], ...shared })
  const one = defineQueryFamily({ queryKey: ['one'], ...shared })
  const byStatus = defineQueryFamily({ queryKey: ['status'], ...shared })
  const pages = defineInfiniteQuery({
    queryKey: ['pages'],
    initialPageParam: 0,
    getNextPageParam: ({ next }) => next,
    ...shared,
  })
  const rows = defineRows(options)
    .in(list)
    .in(one)
    .in(byStatus, { where: (row, status) => row.status === status, order: byId })
    .in(pages, { at: 'items', order: byId })

  const set = (view, value) => client.setQueryData(view.queryKey, structuredClone(value))
  set(list, data)
  for (const row of data) set(one(row.id), row)
  for (const status of ['todo', 'done']) {
    set(
      byStatus(status),
      data.filter((row) => row.status === status),
    )
  }
  const firstPage = {
    items: data.slice(0, 2),
    next: data.length > 2 ? 1 : null,
    total: data.length,
  }
  set(pages, { pages: [firstPage], pageParams: [0] })

  function edit(...edits) {
    let resolve
    const reply = new Promise((given) => (resolve = given))
    const result = defineMutation({ mutationFn: () => reply, optimistic: () => edits }).execute()
    async function end(outcome) {
      resolve(outcome)
      await result
      await settle()
    }
    return { result, save: (saved) => end(ok(saved)), refuse: () => end(err('No')) }
  }

  const dataOf = (view) => client.getQueryData(view.queryKey)
  const fetchesOf = (view) =>
    load.calls.filter(({ args }) => hashKey(args.at(-1).queryKey) === hashKey(view.queryKey))
  async function answer(view, response) {
    fetchesOf(view).at(-1).resolve(ok(response))
    await settle()
  }

  return {
    ...tools,
    list,
    one,
    byStatus,
    pages,
    rows,
    load,
    edit,
    dataOf,
    fetchesOf,
    answer,
    mount: (view) =>
      tools.watch(view.options, view === pages ? InfiniteQueryObserver : QueryObserver),
    push: (change) => applyPatch(client, change),
    /** Refetches a view, whether it is watched or not. */
    poll: async (view, response) => {
      void view.with({ staleTime: 0 }).fetch()
      await answer(view, response)
    },
    /** One field of each row that a view shows. */
    shown: (view, field = 'id') => {
      const value = dataOf(view)
      const held = value.pages?.flatMap(({ items }) => items) ?? [value].flat()
      return held.map((row) => row[field])
    },
  }
}
