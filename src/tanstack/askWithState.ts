import type { Query, QueryState } from '@tanstack/react-query'

/** Asks `test` about the query as if it had this state. No observer is told. */
export function askWithState(
  query: Query,
  pretended: Partial<QueryState>,
  test: (query: Query) => boolean,
): boolean {
  const { state } = query
  query.state = { ...state, ...pretended }
  try {
    return test(query)
  } finally {
    query.state = state
  }
}
