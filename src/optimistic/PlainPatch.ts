import type { Mutation, Query, QueryClient } from '@tanstack/react-query'
import type { Opening, Outcome, Patch } from '../definition/layering.js'
import type { Target } from '../definition/target.js'
import type { Ending } from '../layers/lifecycle.js'
import type { Change, Layer } from '../layers/Stack.js'
import type { QueryStack } from './stackOf.js'

/** A layer, and the change that takes the place of its own when the mutation succeeds. */
export interface LayerPlan extends Omit<Layer, 'id' | 'status'> {
  readonly confirm?: ((saved: unknown) => Change) | undefined
}

/** Some queries that a patch is about, and its layer for each. A row edit has no layers. */
export interface Part {
  readonly target: Target
  readonly planFor?: (query: Query) => LayerPlan
}

/** A patch in one mutation. */
export interface BegunPatch {
  readonly parts: readonly Part[]
  /** Ends a row edit, and gives the stacks that this has touched. */
  readonly onSettle?: (ending: Ending, outcome: Outcome) => QueryStack[]
}

/** The implementation of a `Patch`, whether `patch` or a row edit made it. */
export interface PlainPatch extends Patch<never> {
  /** `order` is its place among all patches of all calls. */
  readonly begin: (
    client: QueryClient,
    mutation: Mutation,
    opening: Opening,
    order: number,
  ) => BegunPatch
  /** For `applyPatch`: the part to write underneath the layers, or a row edit's own way to do so. */
  readonly push: Required<Part> | ((client: QueryClient) => void)
}
