import { hashKey, type QueryFilters } from '@tanstack/react-query'
import type { Table, View } from './Table.js'

/** The options of `in`, as the implementation sees them. */
export type PlainViewOptions = Partial<Omit<View, 'count' | 'parent'>> & {
  at?: string
  count?: string
  parent?: object
}

export function viewOf(
  target: View['target'],
  options: PlainViewOptions,
  parent: Table | undefined,
): View {
  const isMatching = !!target && '_input' in Object(target)
  if (!target?.queryKey) {
    throw new TypeError('A view must be a query definition or a family, or come from `matching`')
  }
  const { exact, predicate } = target as QueryFilters
  const path = options.at ? options.at.split('.') : []
  if (options.wrap && !path.includes('*')) {
    throw new TypeError(
      "wrap needs a * in `at` for the items that wrap the rows, as in 'edges.*.node'",
    )
  }
  // Without `where` or `parent`, nothing says which of several queries a new row belongs in.
  const isOneOfMany = typeof target === 'function' || (isMatching && !exact)
  return {
    ...options,
    target,
    name: hashKey([typeof target, target.queryKey, path, exact, String(predicate)]),
    path,
    itemPath: options.wrap ? path.slice(path.lastIndexOf('*') + 1) : [],
    count: options.count?.split('.'),
    add: options.add ?? (isOneOfMany && !options.where && !parent ? false : 'end'),
    parent,
  }
}
