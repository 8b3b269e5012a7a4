import { notifyManager, type Mutation, type Query, type QueryClient } from '@tanstack/react-query'
import { invalidate } from '../definition/invalidate.js'
import type { Opening, Outcome, Patch, SettleLayers } from '../definition/layering.js'
import { isTarget, queriesOf } from '../definition/target.js'
import { isRedirect } from '../errors/signal.js'
import type { Layer } from '../layers/Stack.js'
import { onQueryAdded } from './onQueryAdded.js'
import type { BegunPatch, LayerPlan, Part, PlainPatch } from './PlainPatch.js'
import { stackOf, type QueryStack } from './stackOf.js'

/** Puts one mutation's patches on the queries they match, now and for as long as it is pending. */
export function openLayers(
  client: QueryClient,
  mutation: Mutation,
  patches: readonly Patch<never>[],
  opening: Opening,
): SettleLayers {
  const begun: BegunPatch[] = []
  const parts: Part[] = []
  const opened: [QueryStack, Layer & LayerPlan][] = []
  let settled = false

  function add(part: Part, query: Query): void {
    const layers = stackOf(client, query)
    // The restored data has the change already. An empty layer still keeps responses from undoing
    // it.
    const plan =
      opening === 'alreadyShown'
        ? { changes: [], repeatable: false, refetch: true }
        : part.planFor(query, layers)
    const layer: Layer & LayerPlan = { ...plan, id: mutation.mutationId, status: 'pending' }
    try {
      layers.add(layer)
    } catch (thrown) {
      layer.onRelease?.()
      throw thrown
    }
    opened.push([layers, layer])
  }

  function settle(outcome: Outcome): Promise<void>[] {
    // A second call means that the mutation was removed from its cache and has only now ended.
    // Whatever was fetched in between may lack its change.
    if (settled)
      return invalidate(
        client,
        parts.map(({ target }) => target),
      )
    settled = true
    stopWatching()
    const ending = 'saved' in outcome ? 'saved' : isRedirect(outcome.thrown) ? 'ended' : 'refused'
    for (const patch of begun) patch.onSettle?.(ending, outcome)
    const refetches = opened.map(([layers, layer]) =>
      layers.settle(layer, ending, 'saved' in outcome ? layer.confirm?.(outcome.saved) : undefined),
    )
    // Layers are redrawn in the next microtask, once for all that settle together. That is before
    // a mutation's own callbacks, but not before a cache-wide `onError`.
    if (ending === 'refused' && client.getMutationCache().config.onError) {
      for (const [layers] of opened) layers.redraw()
    }
    opened.length = 0
    return refetches
  }

  const stopWatching = onQueryAdded(client, (query) => {
    for (const part of parts) {
      try {
        if (isTarget(client, part.target, query)) add(part, query)
      } catch (bug) {
        // Whoever is creating this query must not fail for it.
        console.error(bug)
      }
    }
  })

  try {
    notifyManager.batch(() => {
      for (const patch of patches as readonly PlainPatch[]) {
        const next = patch.begin(client, mutation, opening)
        begun.push(next)
        for (const part of next.parts) {
          parts.push(part)
          for (const query of queriesOf(client, part.target)) add(part, query)
        }
      }
    })
  } catch (thrown) {
    void settle({ thrown })
    throw thrown
  }
  return settle
}
