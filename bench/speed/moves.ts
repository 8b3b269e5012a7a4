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
const MOVE = { id: 5050, to: 70, before: 7020 }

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

function moveByHand({ lists }: Board, { id, to, before }: typeof MOVE): Board {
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

/** The milliseconds from the call of a move until its refetch has begun. */
async function timeMove(way: 'kit' | 'byHand', renders: Record<string, number>): Promise<number> {
  const client = new QueryClient({ defaultOptions: { mutations: { gcTime: 0 } } })
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const initialData = newBoard()
  const board = defineQuery({
    queryKey: ['board'],
    queryFn: () => new Promise<Result<Board, never>>(() => {}),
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
  new QueryObserver(client, board.options).subscribe(() => {})

  await nextTurn()
  const start = performance.now()
  if (way === 'kit') await move.execute(MOVE)
  else {
    const mutation = client.getMutationCache().build(client, {
      mutationFn: async () => {},
      onMutate: () => client.setQueryData<Board>(['board'], (old) => old && moveByHand(old, MOVE)),
      onSettled: () => void client.invalidateQueries({ queryKey: ['board'] }),
    })
    await mutation.execute(undefined)
  }
  await nextTurn()
  const time = performance.now() - start
  renders[way] = changedObjects(initialData, client.getQueryData<Board>(['board']) ?? initialData)
  return time
}

export async function measureMoves(): Promise<Record<string, Record<string, string | number>>> {
  const renders: Record<string, number> = {}
  const { byHand, kit } = await interleave(
    { byHand: () => timeMove('byHand', renders), kit: () => timeMove('kit', renders) },
    201,
  )
  return {
    setQueryData: { time: `${byHand?.time.toFixed(2)} ms`, 'new objects': renders.byHand ?? NaN },
    kit: { time: `${kit?.ratio.toFixed(2)}×`, 'new objects': renders.kit ?? NaN },
  }
}
