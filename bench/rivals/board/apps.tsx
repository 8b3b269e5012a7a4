import { queryCollectionOptions } from '@tanstack/query-db-collection'
import { createCollection, createOptimisticAction, useLiveQuery } from '@tanstack/react-db'
import { QueryClient, useMutation, useMutationState, useQuery } from '@tanstack/react-query'
import type { UseMutationOptions } from '@tanstack/react-query'
import { createQueryFactories, defineRows, err, ok } from 'result-query'
import {
  boardOf,
  cardsOf,
  changed,
  type Board,
  type Card,
  type Change,
  type List,
} from './model.ts'

/** A write rejects if the server refuses it. */
export interface Api {
  read: () => Promise<Board>
  write: (change: Change) => Promise<void>
}

export interface Screen {
  board: Board | undefined
  change: (change: Change) => unknown
}

export interface App {
  /** How its API names a place. Each app is judged by its own API. */
  places: 'anchors' | 'positions'
  start: (api: Api, client: QueryClient) => { useScreen: () => Screen; close?: () => unknown }
}

const queryKey = ['board']

const kit: App['start'] = (api, client) => {
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const board = defineQuery({ queryKey, queryFn: async () => ok(await api.read()) })
  const lists = defineRows<List>().in(board, { at: 'lists' })
  const cards = defineRows<Card>()
    .refers('listId', lists)
    .in(board, { at: 'lists.*.cards', parent: lists, order: 'manual' })
  const save = defineMutation({
    mutationFn: (change: Change) =>
      api.write(change).then(
        () => ok(),
        () => err('Refused'),
      ),
    optimistic(change) {
      if (change.kind === 'remove') return [cards.remove(change.id)]
      const { id, to, before } = change
      if (change.kind === 'move') return [cards.move(id, { to, before })]
      return [cards.put({ id, listId: to, position: 0 }, { to, before })]
    },
  })
  return {
    useScreen: () => ({
      board: useQuery(board.options).data,
      change: useMutation(save.options).mutate,
    }),
  }
}

type Callbacks = UseMutationOptions<void, Error, Change, Board | undefined>

const byHand =
  (
    callbacksFor: (client: QueryClient) => Callbacks,
    useShown = (board: Board | undefined) => board,
  ): App['start'] =>
  (api, client) => {
    const options = { ...callbacksFor(client), mutationFn: api.write }
    return {
      useScreen: () => ({
        board: useShown(useQuery({ queryKey, queryFn: api.read }).data),
        change: useMutation(options).mutate,
      }),
    }
  }

/** Gives the board as it was before. */
async function showInCache(client: QueryClient, change: Change): Promise<Board | undefined> {
  await client.cancelQueries({ queryKey })
  const before = client.getQueryData<Board>(queryKey)
  client.setQueryData(queryKey, before && changed(before, change))
  return before
}

const snapshot = byHand((client) => ({
  onMutate: (change) => showInCache(client, change),
  onError: (_error, _change, before) => client.setQueryData(queryKey, before),
  onSettled: () => client.invalidateQueries({ queryKey }),
}))

const lastInvalidates = byHand((client) => {
  let pending = 0
  return {
    onMutate(change) {
      pending++
      return showInCache(client, change)
    },
    onSettled() {
      if (--pending === 0) void client.invalidateQueries({ queryKey })
    },
  }
})

const viaTheUi = byHand(
  (client) => ({ onSuccess: () => client.invalidateQueries({ queryKey }) }),
  function usePendingOnTop(board) {
    const pending = useMutationState({
      filters: { status: 'pending' },
      select: ({ state }) => state.variables as Change,
    })
    return board && pending.reduce(changed, board)
  },
)

/** A collection is flat and has no order of its own, so the screen groups and sorts the cards. */
const tanstackDb: App['start'] = (api, queryClient) => {
  const cards = createCollection(
    queryCollectionOptions({
      queryClient,
      queryKey,
      queryFn: async () => cardsOf(await api.read()),
      getKey: (card: Card) => card.id,
    }),
  )
  const save = createOptimisticAction<Change>({
    onMutate(change) {
      if (change.kind === 'remove') return void cards.delete(change.id)
      const card = { id: change.id, listId: change.to, position: change.position! }
      if (change.kind === 'add') cards.insert(card)
      else cards.update(card.id, (draft) => Object.assign(draft, card))
    },
    async mutationFn(change) {
      await api.write(change)
      await cards.utils.refetch()
    },
  })
  return {
    useScreen: () => ({
      board: boardOf(useLiveQuery(cards).data),
      // A transaction rejects when it is rolled back.
      change: (change) =>
        save(change)
          .when('settled')
          .catch(() => {}),
    }),
    close: () => cards.cleanup(),
  }
}

export const APPS: Record<string, App> = {
  'result-query, anchors': { places: 'anchors', start: kit },
  'snapshot, anchors': { places: 'anchors', start: snapshot },
  'last invalidates, anchors': { places: 'anchors', start: lastInvalidates },
  'via the UI, anchors': { places: 'anchors', start: viaTheUi },
  'via the UI, positions': { places: 'positions', start: viaTheUi },
  'TanStack DB, positions': { places: 'positions', start: tanstackDb },
}
