import { defineRows } from 'result-query'
import { defineInfiniteQuery, defineQueryFamily } from './fixtures'
import { holding, load } from './rowFixtures'

// Data as real APIs send it: nested, wrapped, keyed, in summary and detail, and recursive.

export type Card = { id: number; listId: string; title: string }
export type CardDetail = Card & { comments: string[] }
export type List = { id: string; name: string; cards: Card[]; cardCount: number }
export type Author = { id: string; handle: string }
export type Post = { id: number; likes: number; likeId?: string; author: Author | null }
export type Edge = { node: Post; cursor: string }
export type Comment = { id: number; parentId: number | null; replies: Comment[] }

export const board = holding<{ title: string; pinned: Card | null; lists: List[] }>()
export const card = defineQueryFamily({
  queryKey: ['card'],
  queryFn: (_id: number) => load<CardDetail>(),
})
export const search = defineQueryFamily({
  queryKey: ['search'],
  queryFn: (_input: { page: number }) => load<{ items: Card[]; total: number }>(),
})
export const feed = defineInfiniteQuery({
  queryKey: ['feed'],
  queryFn: () => load<{ edges: Edge[]; totalCount: number }>(),
  initialPageParam: 0,
  getNextPageParam: () => 1,
})
export const thread = holding<{ comments: Comment[] }>()

export const lists = defineRows<List>().in(board, { at: 'lists', order: 'manual' })
