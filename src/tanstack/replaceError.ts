import type { Query } from '@tanstack/react-query'

/** Changes the error that a failed query shows. Those who awaited its fetch get the first one. */
export function replaceError(query: Query, error: Error): void {
  query.setState({ error, fetchFailureReason: error })
}
