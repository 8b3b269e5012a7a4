import { expect, test } from 'vitest'
import { diagnose } from './diagnose'

const errorsOf = (code) =>
  diagnose(`
    import { defineRows, matching } from 'result-query'
    import { holding } from './test/types/rowFixtures'
    import { board, card, feed, lists, search, thread } from './test/types/rowShapes'
    import type { Author, Card, Comment, Post } from './test/types/rowShapes'
    const cards = defineRows<Card>()
    const posts = defineRows<Post>()
    type Tangle = { left: Tangle; right: Tangle; all: Tangle[]; byName: Record<string, Tangle>; other: Knot }
    type Knot = { up: Tangle; down: Knot[]; side: Knot | null }
    ${code}`)

test.each([
  // A path that holds no rows.
  [`cards.in(board, { at: 'lists.cards' })`, 'board', `Try at: 'lists.*.cards'`],
  [`cards.in(board, { at: 'lists.nonsense.cards' })`, 'board', `Try at: 'lists.*.cards'`],
  [`cards.in(board, { at: 'lists.0.card' })`, 'board', `Try at: 'lists.0.cards'`],
  [`cards.in(search)`, 'search', `Try at: 'items'`],
  [`cards.in(holding<Card[]>(), { at: 'items' })`, 'holding<Card[]>()', 'Leave `at` out'],
  [`posts.in(feed, { at: 'edges' })`, 'feed', `Try at: 'edges.*.node'`],
  // Recursive types.
  [
    `defineRows<Comment>().in(thread, { at: 'comments.replies' })`,
    'thread',
    `'comments.*.replies'`,
  ],
  [`cards.in(holding<Tangle>(), { at: 'left.all' })`, 'holding<Tangle>()', `rows at 'left.all'`],
  // A view with other fields.
  [`cards.in(card)`, 'card', 'more fields than the table: add `fill`'],
  [`cards.in(card, { fill: (one) => one })`, 'fill', `Property 'comments' is missing`],
  // A count that is no number.
  [
    `cards.in(board, { at: 'lists.*.cards', count: 'lists.*.name' })`,
    'count',
    `no number at 'lists.*.name'`,
  ],
  [`cards.in(search, { at: 'items', count: 'totl' })`, 'count', `no number at 'totl'`],
  [`cards.in(board, { at: 'pinned', count: 'lists.*.cardCount' })`, 'count', 'Each * in `count`'],
  // A wrong wrap.
  [
    `posts.in(feed, { at: 'edges.*.node', wrap: (node) => ({ node }) })`,
    'wrap',
    `'cursor' is missing`,
  ],
  [`cards.in(search, { at: 'items', wrap: (node: Card) => ({ node }) })`, 'wrap', 'wrap needs a *'],
  // A wrong relation.
  [`cards.refers('lisId', lists)`, `'lisId'`, 'A row has no field lisId'],
  [`cards.refers('id', lists)`, `'id'`, 'The field id does not hold an id of that table'],
  [
    `cards.in(board, { at: 'lists.*.cards', parent: defineRows<Author>() })`,
    'parent',
    'do not hold the lists',
  ],
  // A wrong reply.
  [`posts.update(1, {}, { saved: () => ({ likes: 1, likId: 'a' }) })`, 'saved', 'no field likId'],
  // A query that the kit did not define.
  [`cards.in({ queryKey: ['cards'] })`, `{ queryKey: ['cards'] }`, 'use matching('],
  [
    `cards.in(matching({ queryKey: ['cards'] }))`,
    `matching({ queryKey: ['cards'] })`,
    'matching<Task[]>(',
  ],
])('%s is one error, which names the mistake', (code, at, words) => {
  expect(errorsOf(code)).toEqual([{ at, message: expect.stringContaining(words) }])
})
