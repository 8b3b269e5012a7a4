import { isEqual } from '../../optimistic/isEqual.js'
import { doubtOf } from '../../rows/log/copies.js'
import { withCopy } from '../../rows/fitting.js'
import { currentPlace } from '../../rows/ids/references.js'
import { isPendingDraft, type Change, type Entry } from '../../rows/log/Log.js'
import { hiddenIn, project } from '../../rows/project.js'
import type { Id } from '../../rows/Row.js'
import { confirmedSheet, shownSheet } from '../../rows/sheetOf.js'
import { storeOf, type Projection, type QueryView } from '../../rows/state.js'
import { findRow, spotsOf, type Sheet } from '../../rows/views/Sheet.js'
import { lacksWhere } from '../../rows/warnUnshown.js'
import type { HeldInfo, Reason } from './Snapshot.js'
import { verdictOf, type Verdict } from './verdictOf.js'

type Verdicts = Map<Change, Verdict>

interface HeldRow {
  readonly kind: HeldInfo['kind']
  readonly rowId: Id
  readonly value: unknown
  readonly waitsFor: Change[]
}

/** What each change of a table's log does in one view of one query, and which rows wait there. */
interface Explanation {
  readonly view: QueryView
  readonly reasons: Map<Change, Reason>
  readonly held: HeldRow[]
}

/** The rows of the server's that this view does not show yet. */
function heldIn(view: QueryView, confirmed: Sheet): HeldRow[] {
  const { live, projection } = view
  const drafts = live.changes.filter(isPendingDraft)
  const rows: HeldRow[] = []

  for (const rowId of hiddenIn(view)) {
    const value = findRow(confirmed, rowId)
    const waitsFor = drafts.filter((one) => one.calledAt < live.metAt.get(rowId)!)
    if (value) rows.push({ kind: 'newRow', rowId, value, waitsFor })
  }
  for (const entry of live.entries.values()) {
    const { id: rowId, base } = entry
    const own = findRow(confirmed, rowId)
    const doubt = doubtOf(entry, projection)
    if (!own || !base || !doubt || isEqual(withCopy(view, own, base.row), own)) continue
    const pushed = live.pushed.get(rowId)
    const isPushed = pushed && isEqual(withCopy(view, own, pushed), own)
    rows.push({ kind: isPushed ? 'push' : 'copy', rowId, value: own, waitsFor: [doubt] })
  }
  return rows
}

/** A change was applied to its row. That need not be what its author hoped to see. */
function whenApplied(view: QueryView, change: Change, shown: Sheet): Reason {
  const { kind, entry, fields, to, before } = change
  const row = findRow(shown, entry.id)
  if (kind === 'remove') return 'singleRow'
  if (!row) return 'removed'
  if (kind === 'set') {
    const names = Object.keys(fields)
    const isLast = entry.changes[entry.changes.length - 1] === change
    const isLost = names[0] && names.every((name) => !isEqual(fields[name], row[name]))
    if (isLost && !isLast) return 'overwritten'
  }
  if (kind !== 'move' || (to !== undefined && (view.view.parent ?? change.row))) return 'shown'
  if (before === undefined || !shown.shape.manual) return 'ignoresMove'
  if (before === null) return 'shown'
  const { list } = spotsOf(shown, entry.id)[0]!.slot
  const anchor = currentPlace(view.live, change)?.before as Id
  // An anchor that a later edit moves or removes was there at this one's turn.
  const isThere = spotsOf(shown, anchor).some(({ slot }) => slot.list === list)
  const isEditedLater = view.live.entries
    .get(anchor)
    ?.changes.some(
      (other) => other.order > change.order && (other.kind === 'remove' || other.to !== undefined),
    )
  return isThere || isEditedLater ? 'shown' : 'noAnchor'
}

function explain(view: QueryView, verdicts: Verdicts): Explanation {
  const { live } = view
  const confirmed = confirmedSheet(view)
  const shown = shownSheet(view)
  const held = heldIn(view, confirmed)
  /** Whether each row is in the view, after the changes so far. */
  const present = new Map<Entry, boolean>()

  function reasonOf(change: Change): Reason {
    const { entry, kind } = change
    const verdict = verdicts.get(change)
    const wasHere = present.get(entry) ?? !!findRow(confirmed, entry.id)
    if (verdict && verdict !== 'threw' && verdict !== 'void') {
      present.set(entry, verdict === 'shown')
    }

    switch (verdict) {
      case undefined:
        if (wasHere) return 'confirmed'
        if (!shown.lists[0]) return 'otherRow'
        return kind === 'remove' ? 'confirmed' : 'notInResponse'
      case 'shown':
        return whenApplied(view, change, shown)
      case 'removed':
        if (kind !== 'remove') return 'removed'
        return wasHere ? 'takenOut' : 'notHere'
      case 'filtered':
      case 'otherParent':
        return wasHere ? 'takenOut' : verdict
      case 'noList':
        return shown.slots[0] ? 'otherRow' : 'noList'
      case 'unknown':
        return 'unknownRow'
      case 'notNew':
        return wasHere ? 'notLoaded' : 'notHere'
      case 'void':
        return 'refusedDraft'
      case 'noAdd':
        return lacksWhere(view.view) ? 'noWhere' : 'noAdd'
      case 'whichList':
        return view.view.parent ? 'whichParent' : 'whichList'
      default:
        return verdict
    }
  }

  const reasons = new Map(live.changes.map((change) => [change, reasonOf(change)]))
  return { view, reasons, held }
}

function alike(view: QueryView, reason: Reason): Explanation {
  return { view, reasons: new Map(view.live.changes.map((one) => [one, reason])), held: [] }
}

function explainAnew(projection: Projection): Explanation[] {
  const { views, stack } = projection
  if (stack.confirmed === undefined) return views.map((view) => alike(view, 'noData'))
  try {
    const verdicts = new Map(views.map((view): [QueryView, Verdicts] => [view, new Map()]))
    // With a `report` of its own, a projection changes nothing.
    project(
      projection,
      stack.confirmed,
      stack.layers,
      () => true,
      (view, change, _matters, sheet) =>
        verdicts.get(view)!.set(change, verdictOf(view, change, sheet)),
    )
    return views.map((view) => explain(view, verdicts.get(view)!))
  } catch {
    // One of the app's functions does not fit this data. The engine has reported that.
    return views.map((view) => alike(view, 'threw'))
  }
}

const explained = new WeakMap<Projection, { inputs: unknown[]; explanations: Explanation[] }>()

/** It costs more than a projection, so it is done again only if the data or a log has changed. */
export function explainRows(projection: Projection): Explanation[] {
  const { query, layers, views } = projection
  const inputs = [
    query.state.data,
    layers.stack.confirmed,
    ...layers.stack.layers,
    ...views.flatMap(({ view, live }) => [view, live.changes, storeOf(live.client).now]),
  ]
  const last = explained.get(projection)
  const isSame =
    last?.inputs.length === inputs.length && last.inputs.every((one, at) => one === inputs[at])
  const explanations = isSame ? last.explanations : explainAnew(projection)
  explained.set(projection, { inputs, explanations })
  return explanations
}
