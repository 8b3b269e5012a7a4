import type { Mutation, Query, QueryClient } from '@tanstack/react-query'

// All that definitions know of optimistic updates. The code behind these interfaces arrives with the
// patches themselves, so an app that never imports one does not ship it.

/** How a mutation ended: with the server's data, or with what was thrown. */
export type Outcome = { saved: unknown } | { thrown: unknown }

/** Ends a mutation's layers, and invalidates its targets. */
export type Settle = (outcome: Outcome) => void

/** Ends a mutation's layers. Each promise resolves when a refetch that this caused has ended. */
export type SettleLayers = (outcome: Outcome) => Promise<void>[]

/**
 * Why layers open: for a call, for a mutation that `persistLayers` restored, or for one restored
 * into a cache whose data already holds its changes.
 */
export type Opening = 'call' | 'restored' | 'alreadyShown'

/**
 * A change to cached data, made by `patch` or by a row edit. `Saved` is the mutation's data, as
 * `confirm` takes it.
 *
 * @example
 * const finish = (id: string): Patch => tasks.update(id, { done: true })
 */
export interface Patch<Saved = unknown> {
  readonly confirm?: ((data: never, saved: Saved) => unknown) | undefined
  /** Shows all of a mutation's patches. */
  readonly open: (
    client: QueryClient,
    mutation: Mutation,
    patches: readonly Patch<never>[],
    opening: Opening,
  ) => SettleLayers
}

/** What `invalidates` needs of a query's stack. */
export interface LayeredQuery {
  /** Asks for a refetch once the last layer has settled, and resolves as `SettleLayers` does. */
  readonly invalidate: () => Promise<void>
}

/**
 * The same in every copy of the package, so that all of them put their layers in one place. The number
 * changes with the shape of a `QueryStack`.
 */
export const LAYERS = Symbol.for('result-query.layers.2')

/** Set while the query has layers. */
export function layersOf(query: Query): LayeredQuery | undefined {
  return (query as { [LAYERS]?: LayeredQuery })[LAYERS]
}
