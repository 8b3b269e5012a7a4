import { replaceEqualDeep, type InfiniteData, type Query } from '@tanstack/react-query'
import { fetchOptionsOf, pageDirection } from './fetches.js'

/** The data of an infinite query. */
export type Pages = InfiniteData<unknown>

/**
 * Adds the page that `fetchNextPage` or `fetchPreviousPage` brought to the confirmed pages. The
 * rest of the answer is a copy of what was shown when the fetch began, layers and all.
 */
export function withPage(query: Query, confirmed: Pages, answer: Pages): Pages {
  const forward = pageDirection(query) === 'forward'
  const outermost = (list: unknown[]): unknown => list[forward ? list.length - 1 : 0]
  const known = outermost(confirmed.pageParams)
  // Where there is no further page, TanStack answers with the pages that it had.
  const sameParam = replaceEqualDeep(known, outermost(answer.pageParams)) === known
  if (sameParam && answer.pages.length <= confirmed.pages.length) return confirmed

  const limit = fetchOptionsOf(query)?.maxPages || Infinity
  const extend = (key: keyof Pages): unknown[] =>
    forward
      ? [...confirmed[key], outermost(answer[key])].slice(-limit)
      : [outermost(answer[key]), ...confirmed[key]].slice(0, limit)
  return { pages: extend('pages'), pageParams: extend('pageParams') }
}
