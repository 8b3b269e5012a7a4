import { isWhole, type Entry } from './log/Log.js'
import type { Put } from './log/values.js'
import { fieldOf, pick, type Row } from './Row.js'
import { confirmedSheet } from './sheetOf.js'
import type { QueryView } from './state.js'
import { viewsOn } from './Table.js'
import { findRow, idsIn } from './views/Sheet.js'

// A view's rows may have fields of their own, and other tables' rows inside them. Neither may be taken
// from another query.

/**
 * The fields of a row that hold the rows or counts of nested views. With `listsOnly`, not those that
 * hold a single row, such as a post's author.
 */
export function nestedIn(
  { live, view, projection }: QueryView,
  row: Row,
  listsOnly?: boolean,
): Row {
  const { length } = view.path
  const nested: Row = {}
  const others = [
    viewsOn.get(view.target),
    viewsOn.get(live.table),
    projection.views.map((one) => one.view),
  ]
  for (const path of others.flat().flatMap((other) => [other?.path ?? [], other?.count ?? []])) {
    const inner = path.slice(path[length] === '*' ? length + 1 : length)
    const [field] = inner
    if (!(field! in row) || view.path.some((step, index) => step !== path[index])) continue
    const end = inner.reduce(fieldOf, row)
    const isList = inner.includes('*') || Array.isArray(end) || typeof end === 'number'
    if (isList || !listsOnly) nested[field!] = row[field!]
  }
  return nested
}

/** How the view takes a `put`. */
export function withPut(view: QueryView): Put {
  return (own, given) => ({
    ...(view.view.fill !== undefined && own),
    ...given,
    ...nestedIn(view, own, true),
  })
}

/** The view's own row with the values of a copy from elsewhere. */
export function withCopy(view: QueryView, own: Row, copy: Row): Row {
  return { ...own, ...pick(copy, (field) => field in own), ...nestedIn(view, own) }
}

/**
 * The rows that show which fields a list's rows have: this row in the lists without `fill`, or as one of
 * them had it. If only a detail or a wider view has held it, it is the first row of each.
 */
function modelsFor({ live }: QueryView, { id, listed }: Entry): Row[] {
  const narrow = Array.from(live.views).filter(({ view }) => view.fill === undefined)
  const sheets = narrow.map(confirmedSheet).filter(({ lists }) => lists[0])
  const own = sheets.flatMap<Row>((sheet) => findRow(sheet, id) ?? [])
  if (own[0]) return own
  return listed ? [listed] : sheets.flatMap<Row>((sheet) => findRow(sheet, idsIn(sheet)[0]!) ?? [])
}

/** The row as it enters a list: without another view's fields, and with the lists of its `put` or reply. */
export function fitted(view: QueryView, entry: Entry, row: Row): Row {
  const { changes } = entry
  const given = changes.filter(isWhole).pop()?.row
  const models = given ? [given] : modelsFor(view, entry)
  const isKept = (field: string): boolean =>
    models.every((model) => field in model) ||
    changes.some((one) => field in { ...one.fields, ...one.reply })
  return { ...pick(row, isKept), ...nestedIn(view, given ?? {}, true) }
}
