import { currentPlace, withCurrentIds } from '../../rows/ids/references.js'
import { isRemoval, isWhole, type Change } from '../../rows/log/Log.js'
import { isRemoved, valueOf } from '../../rows/log/values.js'
import type { QueryView } from '../../rows/state.js'
import { rowIn } from '../../rows/views/Shape.js'
import { findRow, type Sheet } from '../../rows/views/Sheet.js'
import { whyNot, type Obstacle } from '../../rows/views/whyNot.js'

/** What became of a change's row in a view. `void` is a move into a refused draft. */
export type Verdict = Obstacle | 'shown' | 'removed' | 'unknown' | 'void' | 'threw'

/** Judges a change by the sheet that it has just been applied to. */
export function verdictOf({ live, projection }: QueryView, change: Change, sheet: Sheet): Verdict {
  const { entry, kind, isNew, fields } = change
  const { id, changes } = entry
  const place = currentPlace(live, change)
  if (projection.broken.has(change)) return 'threw'
  if (!place && kind === 'move') return 'void'
  if (findRow(sheet, id)) return 'shown'
  if (!sheet.lists[0]) return 'noList'

  const soFar = changes.slice(0, changes.indexOf(change) + 1)
  const row = sheet.taken.has(id) ? rowIn(sheet.shape, sheet.taken.get(id)) : valueOf(entry, soFar)
  if (!row) return 'unknown'
  if (isRemoval(change) || isRemoved(live, id, soFar, changes)) return 'removed'
  const current = withCurrentIds(live, id, row)
  return whyNot(sheet, current, { ...place, isNew, isWhole: isWhole(change), fields }) ?? 'shown'
}
