import { matchQuery, type Mutation, type Query, type QueryClient } from '@tanstack/react-query'
import { isRedirect } from '../errors/signal.js'
import type { Outcome, Patch, Settle } from '../definition/layering.js'
import { filtersOf, invalidate, type Target } from '../definition/target.js'
import type { Change } from './layers.js'
import { stackOf, type SettleLayer } from './stackOf.js'
import { watchMutation } from './watchMutation.js'

export interface PlainPatch extends Patch<never> {
  readonly target: Target
  readonly apply: Change
  readonly refetch?: boolean | undefined
}

type LayerPlan = Pick<PlainPatch, 'target'> & Partial<PlainPatch>

/** Puts one mutation's patches on the queries they match, now and for as long as it is pending. */
export function openLayers(
  client: QueryClient,
  mutation: Mutation,
  opaque: readonly Patch<never>[],
  restored: boolean,
): Settle {
  const given = opaque as readonly PlainPatch[]
  // A restored cache was saved with the changes in it, so its layers only hold back answers.
  const patches: readonly LayerPlan[] = restored ? given.map(({ target }) => ({ target })) : given
  const targets = patches.map(({ target }) => target)
  const layers: [LayerPlan, SettleLayer][] = []
  let open = true

  function add(patch: LayerPlan, query: Query): void {
    const { apply, refetch = true } = patch
    layers.push([patch, stackOf(client, query).add(mutation.mutationId, apply, refetch)])
  }

  function settle(outcome: Outcome): void {
    // The mutation left its cache and ran on. What it did is news to whatever was fetched since.
    if (!open) return invalidate(client, targets)
    open = false
    unwatch()
    const saved = 'saved' in outcome
    const kept = saved || isRedirect(outcome.thrown)
    // Layers are redrawn in the next microtask, once for all that settle together. That is before
    // a mutation's own callbacks, but not before a cache-wide `onError`.
    const now = !kept && !!client.getMutationCache().config.onError
    for (const [{ confirm }, settleLayer] of layers) {
      settleLayer(
        kept,
        saved && confirm ? (data) => confirm(data, outcome.saved as never) : undefined,
        now,
      )
    }
  }

  const unwatch = watchMutation(client, mutation, {
    lost: () => settle({ thrown: undefined }),
    queryAdded(query) {
      for (const patch of patches) {
        try {
          if (matchQuery(filtersOf(client, patch.target), query)) add(patch, query)
        } catch (bug) {
          // Whoever is creating this query must not fail for it.
          console.error(bug)
        }
      }
    },
  })

  try {
    for (const patch of patches) {
      for (const query of client.getQueryCache().findAll(filtersOf(client, patch.target))) {
        add(patch, query)
      }
    }
  } catch (thrown) {
    settle({ thrown })
    throw thrown
  }
  return settle
}
