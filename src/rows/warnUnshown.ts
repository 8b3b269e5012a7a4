import { hashKey } from '@tanstack/react-query'
import { currentPlace } from './ids/references.js'
import type { Change } from './log/Log.js'
import { shownSheet } from './sheetOf.js'
import type { QueryView } from './state.js'
import type { View } from './Table.js'
import { findRow, isPaged } from './views/Sheet.js'
import { whyNot, type Obstacle } from './views/whyNot.js'

// For development only. Each call is behind a test of `process.env.NODE_ENV`, which a bundler replaces
// so that this file drops out.

/** The views whose `add` the app has written. What follows from that is no surprise. */
const chosen = new WeakSet<View>()
const warned = new WeakSet<View>()

export function noteOptions(view: View, given: { add?: unknown }): void {
  if (given.add !== undefined) chosen.add(view)
}

/** Whether new rows stay out because the view is one of many queries, and nothing says which. */
export function lacksWhere(view: View): boolean {
  return view.add === false && !chosen.has(view)
}

function adviceFor(view: View, obstacle: Obstacle | undefined): string | undefined {
  if (obstacle === 'noAdd' && lacksWhere(view)) {
    return (
      'nothing says which of its queries the row belongs in. ' +
      'Give the view `where: (row, input) => …`, or `add: false` to wait for the refetch.'
    )
  }
  if (obstacle === 'whichList') {
    const remedy = view.parent
      ? 'Give the edit `{ to: parentId }`, or the table `.refers(field, parent)`'
      : 'Give the view `where: (row, input, holder) => …` that picks one, or `parent`'
    return `nothing says which of its lists the row belongs in. ${remedy}. With \`add: false\` it waits for the refetch.`
  }
  if (obstacle === 'notLoaded' && !chosen.has(view) && !view.order) {
    return (
      'it goes at the end, and the last page is not loaded. ' +
      "Give the view `add: 'start'` if new rows come first, or else `add: 'end'`."
    )
  }
}

/** What is needed of a change, or of a push. */
type Added = Pick<Change, 'entry' | 'row' | 'to' | 'before' | 'isNew'>

function obstacleIn(queryView: QueryView, change: Added): Obstacle | undefined {
  const sheet = shownSheet(queryView)
  if (findRow(sheet, change.entry.id)) return
  try {
    const place = currentPlace(queryView.live, change)
    return whyNot(sheet, change.row!, { ...place, isNew: true, fields: {} })
  } catch {
    // One of the app's functions does not fit the row. The engine reports that.
  }
}

/** Most views always take a new row, and need no look. */
function mayMiss({ view, query }: QueryView): boolean {
  return lacksWhere(view) || !!view.parent || view.path.includes('*') || isPaged(query.state.data)
}

/** Warns once for each view in none of whose watched lists a new row shows, if an option would help. */
export function warnUnshown(views: readonly QueryView[], change: Added | undefined): void {
  if (!change?.isNew) return
  const watched = views.filter(
    (one) => !warned.has(one.view) && one.query.getObserversCount() && mayMiss(one),
  )
  for (const view of new Set(watched.map((one) => one.view))) {
    const obstacles = watched
      .filter((one) => one.view === view)
      .map((one) => obstacleIn(one, change))
    const advice = obstacles.map((obstacle) => adviceFor(view, obstacle)).find(Boolean)
    if (!advice || obstacles.includes(undefined)) continue
    warned.add(view)
    const at = view.path.length ? ` at '${view.path.join('.')}'` : ''
    console.warn(
      `result-query: a new row does not show in ${hashKey(view.target.queryKey)}${at}, because ${advice}`,
    )
  }
}
