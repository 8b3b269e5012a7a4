import type { Query, QueryObserverOptions } from '@tanstack/react-query'

/** A query holds all the options of its latest hook, even of a suspended one, which is no observer. */
export type WithHookOptions = Query & { options: Partial<QueryObserverOptions> }

/** Whether a hook watches the query, or is suspended on it. */
export function hasHook(query: WithHookOptions | undefined): boolean {
  return !!(query?.observers.length || query?.options.suspense)
}
