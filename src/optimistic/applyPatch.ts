import { notifyManager, type QueryClient } from '@tanstack/react-query'
import type { Patch } from '../definition/layering.js'
import { queriesOf } from '../definition/target.js'
import { pushed } from '../layers/arrivals.js'
import type { PlainPatch } from './PlainPatch.js'
import { stackOf } from './stackOf.js'

/**
 * Writes a change that the server has already made, such as one that a socket pushed. Pending
 * optimistic updates stay on top of it. It takes any edit but a draft. The last 1,000 pushes and
 * removals of rows are remembered, to judge late responses by.
 *
 * @example
 * applyPatch(client, tasks.put(pushedTask))
 */
export function applyPatch(client: QueryClient, change: Patch<never>): void {
  const { push } = change as PlainPatch
  notifyManager.batch(() => {
    if (typeof push === 'function') return push(client)
    for (const query of queriesOf(client, push.target)) {
      const layers = stackOf(client, query)
      const { confirmed } = layers.stack
      pushed(layers.stack, push.planFor(query))
      if (layers.stack.confirmed !== confirmed) layers.overlay?.arrived('received', confirmed)
      void layers.schedule()
      layers.draw()
    }
  })
}
