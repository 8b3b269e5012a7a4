import { matchQuery, type Mutation, type Query, type QueryClient } from '@tanstack/react-query'
import { isRedirect } from '../errors/signal.js'
import type { Outcome, Patch, Settle } from '../query/layering.js'
import { filtersOf, invalidate, type Target } from '../query/target.js'
import type { Change } from './layers.js'
import { stackOf, type SettleLayer } from './stackOf.js'
import { watchMutation } from './watchMutation.js'

export interface PlainPatch extends Patch<never> {
  readonly target: Target
  readonly apply: Change
  readonly refetch?: boolean | undefined
}

/** Puts one mutation's patches on the queries they match, now and for as long as it is pending. */
export function openLayers(
  client: QueryClient,
  mutation: Mutation,
  opaque: readonly Patch<never>[],
  restored: boolean,
): Settle {
  const patches = opaque as readonly PlainPatch[]
  const layers: [PlainPatch, SettleLayer][] = []
  let open = true

  function add(patch: PlainPatch, query: Query): void {
    // A restored cache was saved with the change in it. Its layer only holds back answers.
    const apply = restored ? undefined : patch.apply
    const refetch = restored || patch.refetch !== false
    layers.push([patch, stackOf(client, query).add(mutation.mutationId, apply, refetch)])
  }

  function settle(outcome: Outcome): void {
    // The mutation left its cache and ran on. What it did is news to whatever was fetched since.
    if (!open)
      return invalidate(
        client,
        patches.map(({ target }) => target),
      )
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
