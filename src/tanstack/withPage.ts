import { replaceEqualDeep, type InfiniteData } from '@tanstack/react-query'

export type Pages = InfiniteData<unknown>

/**
 * Adds the page that `fetchNextPage` or `fetchPreviousPage` brought to the confirmed pages. The
 * rest of the answer is a copy of what was shown when the fetch began, layers and all.
 */
export function withPage(
  confirmed: Pages,
  answer: Pages,
  forward: boolean,
  maxPages: number | undefined,
): Pages {
  const edge = forward ? -1 : 0
  const known = confirmed.pageParams.slice(edge)[0]
  // Where there is no further page, TanStack answers with the pages that it had.
  const sameParam = replaceEqualDeep(known, answer.pageParams.slice(edge)[0]) === known
  if (sameParam && answer.pages.length <= confirmed.pages.length) return confirmed

  const limit = maxPages || Infinity
  const extend = (key: keyof Pages): unknown[] =>
    forward
      ? [...confirmed[key], answer[key].slice(edge)[0]].slice(-limit)
      : [answer[key].slice(edge)[0], ...confirmed[key]].slice(0, limit)
  return { pages: extend('pages'), pageParams: extend('pageParams') }
}
