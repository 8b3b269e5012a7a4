import { applyPatch, defineRows, type NeverSavedError, type Patch, type Rows } from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import { client, defineMutation, defineQuery } from '../types/fixtures'
import { api, holding, load } from '../types/rowFixtures'
import {
  board,
  card,
  feed,
  lists,
  search,
  thread,
  type Author,
  type Card,
  type CardDetail,
  type Comment,
  type Edge,
  type List,
  type Post,
} from '../types/rowShapes'

declare const row: Card
declare const post: Post

const cards = defineRows<Card>()
  .refers('listId', lists)
  .in(board, { at: 'lists.*.cards', parent: lists, order: 'manual', count: 'lists.*.cardCount' })
  .in(card, { fill: false })
  .in(search, { at: 'items', count: 'total', add: ({ page }) => (page === 1 ? 'start' : false) })
const posts = defineRows<Post>().in(feed, {
  at: 'edges.*.node',
  wrap: (node) => ({ node, cursor: '' }),
  refetch: false,
})

test('no option changes the type of a table', () => {
  expectTypeOf(cards).toEqualTypeOf<Rows<Card>>()
  expectTypeOf(posts).toEqualTypeOf<Rows<Post>>()
})

describe('a path', () => {
  test('takes * for the items of an array and the values of a record', () => {
    cards.in(holding<Card[][]>(), { at: '*' })
    cards.in(holding<Record<string, Card>>(), { at: '*' })
    cards.in(holding<{ byList: Record<number, Card[]> }>(), { at: 'byList.*' })
    cards.in(holding<Partial<Record<'todo' | 'done', Card[]>>>(), { at: '*' })
    cards.in(holding<readonly { lists: readonly List[] }[]>(), { at: '*.lists.*.cards' })
    defineRows<Author>().in(feed, { at: 'edges.*.node.author' })
    // @ts-expect-error one value is no list
    cards.in(holding<{ todo: Card[]; total: number }>(), { at: '*' })
    // @ts-expect-error a Map is no record
    cards.in(holding<Map<string, Card[]>>(), { at: '*' })
  })

  test('takes an index or a key', () => {
    cards.in(board, { at: 'lists.0.cards' })
    cards.in(board, { at: `lists.${Math.round(Math.random())}.cards` })
    cards.in(holding<[total: number, cards: Card[]]>(), { at: '1', count: '0' })
    cards.in(holding<Record<number, Card[]>>(), { at: '7' })
    cards.in(holding<Record<string, Card[]>>(), { at: 'any' })
    // @ts-expect-error no index
    cards.in(board, { at: 'lists.nonsense.cards' })
    // @ts-expect-error no index
    cards.in(board, { at: 'lists.-1.cards' })
    // @ts-expect-error no such key
    cards.in(holding<Record<number, Card[]>>(), { at: 'seven' })
    // @ts-expect-error the other item
    cards.in(holding<[total: number, cards: Card[]]>(), { at: '0' })
  })

  test('skips what is null or missing, and the cases of a union that lack it', () => {
    type Sparse = { lists?: ({ cards?: Card[] | null; n: number | null } | null)[] | null } | null
    cards.in(holding<Sparse>(), { at: 'lists.*.cards', count: 'lists.*.n' })
    cards.in(holding<({ card: Card } | { advert: string })[]>(), { at: '*.card' })
  })

  test('goes through recursive types', () => {
    const comments = defineRows<Comment>().in(thread, { at: 'comments' })
    comments
      .refers('parentId', comments)
      .in(thread, { at: 'comments.*.replies', parent: comments })
      .in(thread, { at: 'comments.*.replies.*.replies.*.replies.*.replies', parent: comments })
  })

  test('is free in data of type any', () => {
    const untyped = defineQuery({
      queryKey: ['json'],
      queryFn: () => load<{ body: ReturnType<JSON['parse']> }>(),
    })
    cards.in(untyped, { at: 'body.lists.*.cards', count: 'body.lists.*.n', parent: lists })
  })
})

test("where's holder is what the last * before the list stands for", () => {
  cards.in(board, {
    at: 'lists.*.cards',
    where: (_row, _input, list) => expectTypeOf(list).toEqualTypeOf<List>(),
  })
  cards.in(holding<Record<'todo' | 'done', { cards: Card[] }>>(), {
    where: (_row, _input, key) => expectTypeOf(key).toEqualTypeOf<'todo' | 'done'>(),
    at: '*.cards',
  })
  cards.in(holding<{ id: 1; byList: Record<number, Card[]> }[]>(), {
    at: '*.byList.*',
    where: (_row, _input, key) => expectTypeOf(key).toEqualTypeOf<`${number}`>(),
  })
  cards.in(search, {
    at: 'items',
    where: (_row, _input, none) => expectTypeOf(none).toBeUndefined(),
  })
  posts.in(holding<{ day: string; edges: Edge[] }[]>(), {
    at: '*.edges.*.node',
    where: (_row, _input, group) => expectTypeOf(group.day).toBeString(),
    wrap: (node) => ({ node, cursor: '' }),
  })
  posts.in(feed, {
    at: 'edges.*.node',
    where: (_row, _input, none) => expectTypeOf(none).toBeUndefined(),
    wrap: (node) => ({ node, cursor: '' }),
  })
})

describe('a view with more fields', () => {
  test('takes fill, which gives them', () => {
    cards.in(card, {
      fill: (one) => (expectTypeOf(one).toEqualTypeOf<Card>(), { ...one, comments: [] }),
    })
    cards.in(holding<(Card & { kind: 'card' })[]>(), { fill: (one) => ({ ...one, kind: 'card' }) })
    // @ts-expect-error no fill
    cards.in(card, { where: (one) => one.id > 0 })
    // @ts-expect-error fill does not make up for a wrong path
    cards.in(board, { at: 'list', fill: false })
    // @ts-expect-error nor for missing fields
    cards.in(holding<Pick<Card, 'id'>[]>(), { fill: false })
  })

  test('wraps the filled row', () => {
    cards.in(holding<({ kind: 'card'; node: CardDetail | null } | null)[]>(), {
      at: '*.node',
      fill: (one) => ({ ...one, comments: [] }),
      wrap: (node) => (expectTypeOf(node).toEqualTypeOf<CardDetail>(), { kind: 'card', node }),
    })
  })
})

describe('a table of parents', () => {
  test('may hold the nested lists', () => {
    defineMutation({
      mutationFn: (_list: Omit<List, 'cards' | 'cardCount'>) => load<List>(),
      optimistic: (list) => [lists.draft({ ...list, cards: [], cardCount: 0 }, { before: null })],
    })
  })

  test('may leave them to fill', () => {
    type Heading = Pick<List, 'id' | 'name'>
    const headings = defineRows<Heading>()
      .in(holding<Heading[]>())
      .in(board, { at: 'lists', fill: (list) => ({ ...list, cards: [], cardCount: 0 }) })
    cards.refers('listId', headings).in(board, { at: 'lists.*.cards', parent: headings })
    defineMutation({
      mutationFn: (_list: Heading) => load<List>(),
      optimistic: (list) => [headings.draft(list)],
    })
  })

  test('may be wrapped, be the data itself, or give a record its keys', () => {
    cards.in(holding<{ node: List }[]>(), { at: '*.node.cards', parent: lists })
    cards.in(holding<List>(), { at: 'cards', parent: lists })
    cards.in(holding<Record<string, Card[]>>(), { at: '*', parent: lists })
  })
})

test('refers takes a field that holds ids of that table, or none', () => {
  type ListId = string & { readonly brand: 'ListId' }
  defineRows<{ id: number; listId?: ListId | null }>().refers('listId', lists)
  cards.refers('listId', defineRows<{ id: ListId }>())
  // @ts-expect-error numbers
  cards.refers('id', lists)
  // @ts-expect-error no table
  cards.refers('listId', board)
})

describe('an edit', () => {
  test('takes a place', () => {
    expectTypeOf(cards.move(1, { to: 'a', before: 2 })).toEqualTypeOf<Patch>()
    expectTypeOf(cards.put(row, { to: 'a', before: null })).toEqualTypeOf<Patch>()
    expectTypeOf(cards.draft(row, { to: 'a', before: null })).toEqualTypeOf<Patch<Card>>()
    cards.draft(row, { before: 1, saved: (id: number) => ({ ...row, id }) })
    applyPatch(client, cards.move(1, { to: undefined, before: [row].at(1)?.id }))
    // @ts-expect-error another type of id
    cards.move(1, { before: 'a' })
    // @ts-expect-error no such option
    cards.move(1, { after: 2 })
  })

  test("gives saved the mutation's data", () => {
    defineMutation({
      mutationFn: (_id: number) => load<{ id: string } | null>(),
      optimistic: (id) => [
        posts.update(id, ({ likes }) => ({ likes: likes + 1 }), {
          saved: (like) => (like ? { likeId: like.id } : undefined),
        }),
        posts.put(post, { before: null, saved: (like) => ({ likeId: like?.id ?? '' }) }),
        posts.put(post, { before: null }),
        posts.update(id, {}, { saved: () => undefined }),
      ],
    })
    const like = posts.update(1, {}, { saved: (like: { id: string }) => ({ likeId: like.id }) })
    expectTypeOf(like).toEqualTypeOf<Patch<{ id: string }>>()
    // @ts-expect-error this mutation saves no like
    defineMutation({ mutationFn: api.remove, optimistic: () => [like] })
  })

  test('takes from saved some fields, or a whole row with any others', () => {
    defineRows<{ id: number; state: 'sent' | 'read' }>().update(
      1,
      {},
      { saved: () => ({ state: 'sent' }) },
    )
    cards.put(row, { saved: (detail: CardDetail) => detail })
    // @ts-expect-error a number
    cards.put(row, { saved: () => ({ title: 1 }) })
    // @ts-expect-error not pure
    cards.update(1, {}, { saved: async () => ({ title: 'a' }) })
  })

  test('can still be passed to map', () => {
    expectTypeOf([row].map(cards.put)).toEqualTypeOf<Patch[]>()
    expectTypeOf(cards.put).returns.toExtend<Patch>()
    expectTypeOf<Parameters<typeof cards.put>>().toEqualTypeOf<[row: Card]>()
  })
})

test("whenSaved's error has a message, which an app's own NeverSaved may lack", async () => {
  const { error } = await cards.whenSaved(1, api.remove)
  expectTypeOf(error!.message).toBeString()
  const words = (one: NeverSavedError | Error): string => ('message' in one ? one.message : '')
  words({ type: 'NeverSaved' })
  words({ type: 'NeverSaved', message: 'Never saved' })
})

test('a generic function can use every option', () => {
  function resource<Row extends { id: string; groupId: string; rev: number }>() {
    type Group = { id: string; rows: Row[]; size: number }
    const grouped = defineQuery({ queryKey: ['groups'], queryFn: () => load<Group[]>() })
    const edges = defineQuery({ queryKey: ['edges'], queryFn: () => load<{ node: Row }[]>() })
    const detail = defineQuery({
      queryKey: ['one'],
      queryFn: () => load<Row & { log: string[] }>(),
    })
    const groups = defineRows<Group>().in(grouped)
    const rows = defineRows<Row>()
      .refers('groupId', groups)
      .in(grouped, {
        at: '*.rows',
        parent: groups,
        count: '*.size',
        where: (one, _input, group) => one.groupId === group.id,
      })
      .in(edges, { at: '*.node', wrap: (node) => ({ node }) })
      .in(detail, { fill: (one) => ({ ...one, log: [] }) })
    defineMutation({
      mutationFn: (_one: Row) => load<Row>(),
      optimistic: (one) => [
        rows.move(one.id, { to: one.groupId, before: null }),
        rows.put(one, { saved: (saved) => saved }),
        rows.update(one.id, one, { saved: (saved) => saved }),
      ],
    })
    return rows
  }
  type Note = { id: string; groupId: string; rev: number; text: string }
  expectTypeOf(resource<Note>()).toEqualTypeOf<Rows<Note>>()
})
