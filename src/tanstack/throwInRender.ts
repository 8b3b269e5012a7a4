import type { Query, QueryObserverResult } from '@tanstack/react-query'
import { peek } from '../errors/peek.js'
import { reportChange } from './reportChange.js'

type Listeners = Set<(result: Partial<QueryObserverResult>) => void>

/**
 * Makes the hooks that watch the query render, and throw there. Call it as its state changes.
 * Where that cannot be done, they show what was thrown as their `error`.
 */
export function throwInRender(query: Query, thrown: unknown): void {
  for (const observer of query.observers) {
    const { options } = observer
    const listeners = peek(observer, 'listeners') as Listeners | undefined
    if (!observer.getOptimisticResult || !listeners) return reportChange('QueryObserver')
    observer.getOptimisticResult = () => {
      throw thrown
    }
    // Only hooks set this. Other subscribers have no render to ask for.
    if (!options._optimisticResults) continue
    // Calling the listeners gets past `notifyOnChangeProps`. `useQueries` would still stay quiet if
    // `combine` gave the same value, but it does not ask `combine` while a query is suspended.
    observer.options = { ...options, suspense: true }
    for (const listener of listeners) listener({ ...observer.getCurrentResult(), data: undefined })
    observer.options = options
  }
}
