export type Card = { id: string; listId: string; position: number }
export type List = { id: string; cards: Card[] }
export type Board = { lists: List[] }

/** An API gives a card's place by the card that it goes before, or by a number between its neighbours'. */
export type Place = { to: string; before: string | null; position?: number }

export type Change = ({ kind: 'move' | 'add'; id: string } & Place) | { kind: 'remove'; id: string }

export const LISTS = ['left', 'middle', 'right']

export const cardsOf = ({ lists }: Board): Card[] => lists.flatMap(({ cards }) => cards)

export function boardOf(cards: readonly Card[]): Board {
  const sorted = cards.toSorted((a, b) => a.position - b.position || a.id.localeCompare(b.id))
  return { lists: LISTS.map((id) => ({ id, cards: sorted.filter(({ listId }) => listId === id) })) }
}

export const START = boardOf(
  'ABCDEF'.split('').map((id, index) => ({ id, listId: LISTS[index % 3]!, position: index })),
)

export const textOf = ({ lists }: Board): string =>
  lists.map(({ cards }) => cards.map(({ id }) => id).join('')).join('|')

/** Without its anchor, a card that is in the list stays where it is, and another goes to the end. */
export function positionOf(board: Board, id: string, { to, before }: Place): number {
  const { cards } = board.lists.find((list) => list.id === to)!
  const others = cards.filter((card) => card.id !== id)
  const index = others.findIndex((card) => card.id === before)
  const own = cards.find((card) => card.id === id)
  if (index < 0) return own && before ? own.position : (others.at(-1)?.position ?? 0) + 1
  const next = others[index]!.position
  return ((others[index - 1]?.position ?? next - 2) + next) / 2
}

/** What the server does with a change. The hand-written recipes use it too. */
export function changed(board: Board, change: Change): Board {
  const cards = cardsOf(board)
  const others = cards.filter(({ id }) => id !== change.id)
  if (change.kind === 'remove') return boardOf(others)
  if (change.kind === 'move' && others.length === cards.length) return board
  const position = change.position ?? positionOf(board, change.id, change)
  return boardOf([...others, { id: change.id, listId: change.to, position }])
}
