import type { Mutation, Query, QueryClient } from '@tanstack/react-query'

// All that `query/` knows of optimistic updates. The code behind these interfaces arrives with the
// patches themselves, so an app that never imports `patch` does not ship it.

/** How a mutation ended: with the server's data, or with what was thrown. */
export type Outcome = { saved: unknown } | { thrown: unknown }

export type Settle = (outcome: Outcome) => void

/** A change to cached data, made by `patch`. `Saved` is the mutation's data, as `confirm` takes it. */
export interface Patch<Saved = unknown> {
  readonly confirm?: ((data: never, saved: Saved) => unknown) | undefined
  /** Shows a mutation's patches. `restored` says that the cache already holds their changes. */
  readonly open: (
    client: QueryClient,
    mutation: Mutation,
    patches: readonly Patch<never>[],
    restored: boolean,
  ) => Settle
}

export interface LayeredQuery {
  /** The data underneath the layers, for a stream to go on from or to end with. */
  readonly resume: () => unknown
  /** Replaces that data with a stream's progress. */
  readonly receive: (data: unknown) => void
  /** Asks for a refetch once the last layer has settled. */
  readonly invalidate: () => void
}

/** The queries that have layers now. */
export const layered = new WeakMap<Query, LayeredQuery>()
