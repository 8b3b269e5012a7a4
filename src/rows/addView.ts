import { isEqual } from '../optimistic/isEqual.js'
import { fieldOf } from './Row.js'
import { parentOf, viewsOn, type Table, type View } from './Table.js'
import { isReloaded } from './takeOver.js'

declare const process: { env: { NODE_ENV?: string } }

/** The options of `in`, as the implementation sees them. */
export type PlainViewOptions = Partial<
  Pick<View, 'where' | 'add' | 'wrap' | 'fill' | 'refetch'>
> & {
  at?: string
  count?: string
  order?: View['order'] | 'manual'
  parent?: object
}

/** A hot reload makes the target anew, so in development its key counts. */
function isSame(a: View, b: View): boolean {
  if (process.env.NODE_ENV !== 'production' && isReloaded(a, b)) return true
  return a.target === b.target && isEqual(a.path, b.path)
}

/** A view that is added again takes its own place. */
function withView(views: readonly View[] = [], view: View): View[] {
  const replaced = views.map((other) => (isSame(other, view) ? view : other))
  return replaced.includes(view) ? replaced : [...views, view]
}

export function addView(
  table: Table,
  target: View['target'],
  options: PlainViewOptions,
  parent: Table | undefined,
): View {
  const { at, count, order, add, where, wrap } = options
  const path = at ? at.split('.') : []
  const listEnd = wrap ? path.lastIndexOf('*') : path.length
  const listPath = path.slice(0, listEnd)
  const manual = order === 'manual'
  // Without `where` or `parent`, nothing says which of several queries a new row belongs in.
  const isOneOfMany =
    typeof target === 'function' || (fieldOf(target, '_input') && !fieldOf(target, 'exact'))
  const view: View = {
    ...options,
    target,
    path,
    listPath,
    isGrouped: listPath.includes('*') && (!!where || listPath[listEnd - 1] === '*'),
    itemPath: path.slice(listEnd + 1),
    count: count?.split('.'),
    idField: table.idField,
    parent,
    parentIdField: parent?.idField,
    ignoresTo: parent !== (parentOf(table) ?? parent),
    manual,
    order: manual ? undefined : order,
    add: add ?? (isOneOfMany && !where && !parent ? false : 'end'),
    numbered: typeof add === 'function',
  }
  table.views = withView(table.views, view)
  for (const key of [target, parent ?? target]) viewsOn.set(key, withView(viewsOn.get(key), view))
  return view
}
