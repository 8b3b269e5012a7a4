import type { PlainViewOptions } from './addView.js'
import type { Edit, Entry, Place } from './log/Log.js'
import type { Id } from './Row.js'
import { confirmedSheet } from './sheetOf.js'
import type { QueryView } from './state.js'
import type { Table, View } from './Table.js'
import { findRow } from './views/Sheet.js'

// Mistakes that the types refuse too, and that show the first time the code runs. As with TanStack's own
// checks, each call is behind a test of `process.env.NODE_ENV`, so a production bundle lacks this file.

export function checkTable(table: Table | undefined, option: string): void {
  if (!table) throw new TypeError(`${option} takes a table from defineRows`)
}

export function checkView(
  target: View['target'] | undefined,
  { at, wrap, parent }: PlainViewOptions,
  parentTable: Table | undefined,
): void {
  if (parent) checkTable(parentTable, 'parent')
  if (!target?.queryKey) {
    throw new TypeError('A view must be a query definition or a family, or come from `matching`')
  }
  if (wrap && !at?.split('.').includes('*')) {
    throw new TypeError(
      "wrap needs a * in `at` for the items that wrap the rows, as in 'edges.*.node'",
    )
  }
}

/** An id from a URL or a form is text. Taken for another row, it would double this one or miss it. */
function checkIdType(views: readonly QueryView[], id: Id): void {
  const twin = typeof id === 'string' ? Number(id) : String(id)
  if (String(twin) !== String(id)) return
  const isCached = (one: Id): boolean => views.some((view) => findRow(confirmedSheet(view), one))
  if (isCached(twin) && !isCached(id)) {
    throw new TypeError(
      `The id ${id} is a ${typeof id} here, but a ${typeof twin} in the cached row`,
    )
  }
}

export function checkIdTypes(
  views: readonly QueryView[],
  { id, base }: Entry,
  { before }: Place,
): void {
  if (!base) checkIdType(views, id)
  if (typeof (before ?? id) !== typeof id) checkIdType(views, before!)
}

export function checkPush(views: readonly QueryView[], entry: Entry, edit: Edit): void {
  if (edit.kind === 'draft')
    throw new TypeError('applyPatch takes no draft: use put for a saved row')
  checkIdTypes(views, entry, edit)
}
