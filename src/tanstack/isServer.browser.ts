import { Query } from '@tanstack/react-query'

interface Collected {
  gcTime?: number
  updateGcTime?: (this: Collected) => void
}

/**
 * Bundlers take this for `isServer.ts`, whose lookup would keep all of TanStack Query in an app's
 * bundle. In every version, a query's default `gcTime` is infinite on a server alone.
 */
export function isServer(): boolean {
  const probe: Collected = {}
  ;(Query.prototype as unknown as Collected).updateGcTime?.call(probe)
  return probe.gcTime === Infinity
}
