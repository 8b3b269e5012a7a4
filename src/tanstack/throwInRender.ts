import type { Query } from '@tanstack/react-query'

/** Makes the hooks that watch the query throw in their next render. */
export function throwInRender(query: Query, thrown: unknown): void {
  for (const observer of query.observers) {
    observer.trackProp('error')
    observer.getOptimisticResult = () => {
      throw thrown
    }
  }
}
