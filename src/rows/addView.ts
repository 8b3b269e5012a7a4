import { hashKey, type QueryFilters } from '@tanstack/react-query'
import { fieldOf } from './Row.js'
import { parentOf, viewsOn, type Table, type View } from './Table.js'

/** The options of `in`, as the implementation sees them. */
export type PlainViewOptions = Partial<
  Pick<View, 'where' | 'add' | 'wrap' | 'fill' | 'refetch'>
> & {
  at?: string
  count?: string
  order?: View['order'] | 'manual'
  parent?: object
}

/** A hot reload adds a view again. It takes its own place. */
function withView(views: readonly View[] = [], view: View): View[] {
  const replaced = views.map((other) =>
    other.name === view.name &&
    fieldOf(other.target, 'predicate') === fieldOf(view.target, 'predicate')
      ? view
      : other,
  )
  return replaced.includes(view) ? replaced : [...views, view]
}

export function addView(
  table: Table,
  target: View['target'],
  options: PlainViewOptions,
  parent: Table | undefined,
): View {
  const { at, count, order, add, where, wrap } = options
  const { queryKey, exact } = target as QueryFilters
  const path = at ? at.split('.') : []
  const listEnd = wrap ? path.lastIndexOf('*') : path.length
  const listPath = path.slice(0, listEnd)
  const manual = order === 'manual'
  // Without `where` or `parent`, nothing says which of several queries a new row belongs in.
  const isOneOfMany = typeof target === 'function' || (fieldOf(target, '_input') && !exact)
  const view: View = {
    ...options,
    target,
    name: hashKey([typeof target, queryKey, path, exact]),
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
