import { hashKey, InfiniteQueryObserver, QueryObserver } from '@tanstack/react-query'
import { applyPatch, defineRows, err, ok } from 'result-query'
import { controlled } from 'result-query/testing'
import { settle } from '../support/async'
import { kit } from '../support/kit'

export const vote = ({ votes }) => ({ votes: votes + 1 })

/** A client whose queries start with the given data. The test ends each mutation and answers each fetch. */
export function app() {
  const tools = kit()
  const { client } = tools
  const load = controlled()
  const shared = { queryFn: load, staleTime: Infinity }
  let queries = 0
  const filled = (view, data) => (client.setQueryData(view.queryKey, data), view)
  const fetchesOf = (view) =>
    load.calls.filter(({ args }) => hashKey(args.at(-1).queryKey) === hashKey(view.queryKey))

  async function answer(view, response) {
    fetchesOf(view).at(-1).resolve(ok(response))
    await settle()
  }

  function edit(...edits) {
    let resolve
    const reply = new Promise((given) => (resolve = given))
    const result = tools
      .defineMutation({ mutationFn: () => reply, optimistic: () => edits })
      .execute()
    async function end(outcome) {
      resolve(outcome)
      await result
      await settle()
    }
    return { result, save: (saved) => end(ok(saved)), refuse: (error = 'No') => end(err(error)) }
  }

  return {
    ...tools,
    load,
    edit,
    answer,
    fetchesOf,
    query: (data) => filled(tools.defineQuery({ queryKey: [queries++], ...shared }), data),
    family: (...members) => {
      const family = tools.defineQueryFamily({ queryKey: [queries++], ...shared })
      for (const [input, data] of members) filled(family(input), data)
      return family
    },
    paged: (...pages) => {
      const options = { initialPageParam: 0, getNextPageParam: ({ next }) => next, ...shared }
      const view = tools.defineInfiniteQuery({ queryKey: [queries++], ...options })
      return filled(view, { pages, pageParams: pages.map((_, at) => at) })
    },
    dataOf: (view) => client.getQueryData(view.queryKey),
    mount: (view) =>
      tools.watch(
        view.options,
        view.options.getNextPageParam ? InfiniteQueryObserver : QueryObserver,
      ),
    push: (change) => applyPatch(client, change),
    /** Starts a refetch, whether the view is watched or not. */
    refetch: (view) => void view.with({ staleTime: 0 }).fetch(),
    poll: async (view, response) => {
      void view.with({ staleTime: 0 }).fetch()
      await answer(view, response)
    },
  }
}

export const card = (id, listId) => ({ id, listId, votes: 0 })

/** `boardOf('A:ab B:c')` has the list A with the cards a and b, and the list B with c. */
export function boardOf(text) {
  const lists = text.split(' ').map((part) => {
    const [id, ids] = part.split(':')
    return { id, votes: 0, cards: ids.split('').map((one) => card(one, id)), cardCount: ids.length }
  })
  return { lists }
}

/** A board with a table of its lists and one of their cards. `text` has a `?` where a count or a `listId` is wrong. */
export function kanban(start = 'A:abc B:de', options) {
  const tools = app()
  const board = tools.query(boardOf(start))
  const lists = defineRows().in(board, { at: 'lists', order: 'manual' })
  const cards = defineRows(options)
    .refers('listId', lists)
    .in(board, { at: 'lists.*.cards', parent: lists, order: 'manual', count: 'lists.*.cardCount' })
  const textOf = (data) =>
    data.lists
      .map((list) => {
        const isWhole =
          list.cardCount === list.cards.length &&
          list.cards.every(({ listId }) => listId === list.id)
        return `${list.id}:${list.cards.map(({ id }) => id).join('')}${isWhole ? '' : '?'}`
      })
      .join(' ')
  return { ...tools, board, lists, cards, textOf, text: () => textOf(tools.dataOf(board)) }
}
