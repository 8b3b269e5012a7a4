import { isEqual } from '../optimistic/isEqual.js'
import { has } from './log/copies.js'
import { hasPlace, isRemoval, type Change, type Times } from './log/Log.js'
import { project, refetchAfter, withoutHidden } from './project.js'
import { confirmedSheet, sheetOf } from './sheetOf.js'
import type { Projection, QueryView } from './state.js'
import { decidesList } from './views/lists.js'
import { putBack } from './views/putBack.js'

/** The changes that may have moved, added or removed a row, in a view whose rows users arrange. */
function movesIn(view: QueryView): Change[] {
  const sheet = confirmedSheet(view)
  const { manual, parentIdField } = sheet.shape
  const isMove = (change: Change): unknown =>
    hasPlace(change) ||
    change.isNew ||
    isRemoval(change) ||
    (change.entry.base && decidesList(sheet, change.entry.base.row, change.fields))
  return manual || parentIdField ? view.live.changes.filter(isMove) : []
}

/**
 * A response may hold any of the moves that it could have. So their rows go back to where they were,
 * and all of those moves are replayed.
 */
export function undoMoves(projection: Projection, previous: unknown, times: Times): void {
  const { views, stack } = projection
  const moves = views.map(movesIn)
  // A move that it has is replayed as well, if it was called after one that it may lack.
  const inTurn = moves.every((list) =>
    list.every((move, at) => !has(times, move) || has(times, list[at - 1] ?? move)),
  )
  const placedAt = inTurn || previous === undefined ? times.readAt : projection.placedAt
  const isKept = ({ savedAt }: Change): boolean => savedAt < placedAt
  // A row that waits for a draft may be that draft, out of its turn, so it is nobody's neighbour.
  const earlier =
    !moves.flat().every(isKept) &&
    withoutHidden(projection, project(projection, previous, [], isKept))
  projection.placedAt = placedAt
  for (const [index, view] of earlier ? views.entries() : []) {
    const sheet = confirmedSheet(view)
    const undone = moves[index]!.filter((move) => !isKept(move))
    putBack(
      sheet,
      sheetOf(view, earlier),
      undone.map(({ entry }) => entry.id),
    )
    if (!isEqual(sheet.data, stack.confirmed)) for (const move of undone) refetchAfter(view, move)
    stack.confirmed = sheet.data
  }
}
