import { setImmediate as nextTurn } from 'node:timers/promises'
import { QueryClient, QueryObserver } from '@tanstack/react-query'
import { createQueryFactories, defineRows, ok, type Result } from 'result-query'
import { interleave } from './rounds.ts'

interface Card {
  id: number
  listId: number
  title: string
}

interface List {
  id: number
  cards: Card[]
  cardCount: number
}

interface Board {
  lists: List[]
}

const SIZE = 100
/** A card from the middle of the board goes to another list, and back. */
const MOVE = { id: 5050, to: 70, before: 7020 }
const BACK = { id: 5050, to: 50, before: 5051 }

function newBoard(): Board {
  const cardsOf = (listId: number): Card[] =>
    Array.from({ length: SIZE }, (_, at) => ({ id: listId * SIZE + at, listId, title: 'Card' }))
  const lists = Array.from({ length: SIZE }, (_, id) => ({
    id,
    cards: cardsOf(id),
    cardCount: SIZE,
  }))
  return { lists }
}

type Mover = (board: Board, move: typeof MOVE) => Board

/** As it is usually written: take the card out of every list, and put it into one. */
function moveByHand({ lists }: Board, { id, to, before }: typeof MOVE): Board {
  const card = lists.flatMap(({ cards }) => cards).find((other) => other.id === id)
  return {
    lists: lists.map((list) => {
      const cards = list.cards.filter((other) => other.id !== id)
      if (card && list.id === to) {
        cards.splice(
          cards.findIndex((other) => other.id === before),
          0,
          { ...card, listId: to },
        )
      }
      return { ...list, cards, cardCount: cards.length }
    }),
  }
}

/** It stops at the card, and copies only the two lists. */
function moveWithCare({ lists }: Board, { id, to, before }: typeof MOVE): Board {
  const from = lists.find(({ cards }) => cards.some((card) => card.id === id))
  const card = from?.cards.find((other) => other.id === id)
  if (!card) return { lists }
  return {
    lists: lists.map((list) => {
      if (list !== from && list.id !== to) return list
      const cards = list.cards.filter((other) => other !== card)
      const place = cards.findIndex((other) => other.id === before)
      if (list.id === to) cards.splice(place, 0, { ...card, listId: to })
      return { ...list, cards, cardCount: cards.length }
    }),
  }
}

/** The lists and cards that are other objects than before, each of which a memoised component renders. */
function changedObjects(before: Board, after: Board): number {
  const objectsOf = ({ lists }: Board): object[] => [
    ...lists,
    ...lists.flatMap(({ cards }) => cards),
  ]
  const old = new Set(objectsOf(before))
  return objectsOf(after).filter((object) => !old.has(object)).length
}

/** A watched board, and the way to time its next move: from the call until the refetch has begun. */
function openBoard(mover?: Mover): { time: () => Promise<number>; renders: () => number } {
  const client = new QueryClient({ defaultOptions: { mutations: { gcTime: 0 } } })
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const initialData = newBoard()
  const shown = (): Board => client.getQueryData<Board>(['board']) ?? initialData
  let answer = (): void => {}
  const board = defineQuery({
    queryKey: ['board'],
    queryFn: () =>
      new Promise<Result<Board, never>>((resolve) => {
        answer = () => resolve(ok(shown()))
      }),
    initialData,
    staleTime: Infinity,
  })
  const lists = defineRows<List>().in(board, { at: 'lists', order: 'manual' })
  const cards = defineRows<Card>()
    .refers('listId', lists)
    .in(board, { at: 'lists.*.cards', parent: lists, order: 'manual', count: 'lists.*.cardCount' })
  const move = defineMutation({
    mutationFn: async (moved: typeof MOVE) => ok(moved),
    optimistic: ({ id, ...place }) => [cards.move(id, place)],
  })
  const byHand = {
    mutationFn: async () => {},
    onMutate: (moved: typeof MOVE) =>
      client.setQueryData<Board>(['board'], (old) => old && mover?.(old, moved)),
    onSettled: () => void client.invalidateQueries({ queryKey: ['board'] }),
  }
  new QueryObserver(client, board.options).subscribe(() => {})

  let moves = 0
  let before = initialData
  return {
    async time() {
      const moved = moves++ % 2 ? BACK : MOVE
      before = shown()
      const start = performance.now()
      if (!mover) await move.execute(moved)
      else await client.getMutationCache().build(client, byHand).execute(moved)
      await nextTurn()
      const time = performance.now() - start
      answer()
      await nextTurn()
      return time
    },
    renders: () => changedObjects(before, shown()),
  }
}

export async function measureMoves(): Promise<Record<string, Record<string, string | number>>> {
  const boards = {
    setQueryData: openBoard(moveByHand),
    'setQueryData, tuned': openBoard(moveWithCare),
    kit: openBoard(),
  }
  const entries = Object.entries(boards)
  const times = await interleave(
    Object.fromEntries(entries.map(([name, { time }]) => [name, time])),
    501,
  )
  return Object.fromEntries(
    entries.map(([name, { renders }]) => [
      name,
      {
        time: `${times[name]?.time.toFixed(2)} ms`,
        ratio: `${times[name]?.ratio.toFixed(2)}×`,
        'new objects': renders(),
      },
    ]),
  )
}
