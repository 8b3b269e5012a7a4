import { notifyManager, type Mutation, type Query, type QueryClient } from '@tanstack/react-query'
import { invalidate } from '../definition/invalidate.js'
import type { Opening, Outcome, Patch, SettleLayers } from '../definition/layering.js'
import { listen } from '../definition/listen.js'
import { isTarget, queriesOf, type Target } from '../definition/target.js'
import { isRedirect } from '../errors/signal.js'
import { layerSettled } from '../layers/lifecycle.js'
import type { Layer } from '../layers/Stack.js'
import type { BegunPatch, LayerPlan, Part, PlainPatch } from './PlainPatch.js'
import { stackOf, type QueryStack } from './stackOf.js'

/** For restored data that has the change already. An empty layer keeps responses from undoing it. */
const emptyPlan = (): LayerPlan => ({ changes: [], repeatable: false, refetch: true })

/** Puts one mutation's patches on the queries they match, now and for as long as it is pending. */
export function openLayers(
  client: QueryClient,
  mutation: Mutation,
  patches: readonly Patch<never>[],
  opening: Opening,
): SettleLayers {
  const begun: BegunPatch[] = []
  const targets: Target[] = []
  const opened: [QueryStack, Layer & LayerPlan][] = []
  const stopsWatching: (() => void)[] = []
  let settled = false

  function open({ target, planFor }: Part, id: number): void {
    if (opening === 'alreadyShown') planFor = emptyPlan
    targets.push(target)
    if (!planFor) return

    const add = (query: Query): void => {
      const layers = stackOf(client, query)
      const layer: Layer & LayerPlan = { ...planFor(query), id, status: 'pending' }
      layers.add(layer)
      opened.push([layers, layer])
    }
    stopsWatching.push(
      listen(client.getQueryCache(), 'added', ({ query }) => {
        try {
          if (isTarget(client, target, query)) add(query)
        } catch (bug) {
          // Whoever is creating this query must not fail for it.
          console.error(bug)
        }
      }),
    )
    for (const query of queriesOf(client, target)) add(query)
  }

  function settle(outcome: Outcome): Promise<void>[] {
    // A second call means that the mutation was removed from its cache and has only now ended.
    // Whatever was fetched in between may lack its change.
    if (settled) return invalidate(client, targets)
    settled = true
    for (const stop of stopsWatching) stop()
    const ending = 'saved' in outcome ? 'saved' : isRedirect(outcome.thrown) ? 'ended' : 'refused'
    const touched = new Set(begun.flatMap((patch) => patch.onSettle?.(ending, outcome) ?? []))
    for (const [layers, layer] of opened.splice(0)) {
      layerSettled(
        layers.stack,
        layer,
        ending,
        'saved' in outcome ? layer.confirm?.(outcome.saved) : undefined,
      )
      touched.add(layers)
    }
    // Layers are redrawn in the next microtask, once for all that settle together. That is before
    // a mutation's own callbacks, but not before a cache-wide `onError`.
    if (ending === 'refused' && client.getMutationCache().config.onError) {
      for (const layers of touched) layers.redraw()
    }
    return Array.from(touched, (layers) => layers.schedule())
  }

  try {
    notifyManager.batch(() => {
      for (const [index, patch] of (patches as readonly PlainPatch[]).entries()) {
        const order = mutation.mutationId + index / patches.length
        const next = patch.begin(client, mutation, opening, order)
        begun.push(next)
        for (const part of next.parts) open(part, order)
      }
    })
  } catch (thrown) {
    void settle({ thrown })
    throw thrown
  }
  return settle
}
