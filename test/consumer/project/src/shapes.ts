import { mutationOptions, queryOptions, useMutation, useMutationState } from '@tanstack/react-query'
import { defineRows, matching, withOptimistic } from 'result-query'
import { edit } from './rows.js'

export type Card = { id: number; listId: string; title: string }
export type List = { id: string; cards: Card[]; cardCount: number }

declare function getBoard(): Promise<{ lists: List[] }>
declare function putCard(card: Card): Promise<Card>

export const board = matching(queryOptions({ queryKey: ['board'], queryFn: getBoard }))
export const feeds = matching<{ node: Card & { likes: number } }[], number>(
  { queryKey: ['feeds'] },
  (key) => key.length,
)

export const lists = defineRows<List>().in(board, { at: 'lists', order: 'manual' })
export const cards = defineRows<Card>()
  .refers('listId', lists)
  .in(board, { at: 'lists.*.cards', parent: lists, order: 'manual', count: 'lists.*.cardCount' })
  .in(feeds, { at: '*.node', wrap: (node) => ({ node }), fill: (card) => ({ ...card, likes: 0 }) })

export const save = withOptimistic(mutationOptions({ mutationFn: putCard }), (card) => [
  cards.put(card, { to: card.listId, saved: (saved) => saved }),
])
export const bare = withOptimistic({}, (id: number) => [cards.move(id, { before: null })])
export const useSave = () => useMutation(save)
export const editing = edit.calls('pending')
export const useEditing = () => useMutationState(editing)

// The declaration has to spell out each of these.
export const { move, put } = cards
