import { notifyManager, type QueryClient } from '@tanstack/react-query'
import type { Patch } from '../definition/layering.js'
import { queriesOf } from '../definition/target.js'
import { pushed } from '../layers/arrivals.js'
import type { Push } from '../layers/Stack.js'
import type { PlainPatch } from './PlainPatch.js'
import { stackOf, type QueryStack } from './stackOf.js'

function pushUnder(layers: QueryStack, push: Push): void {
  const { stack, overlay } = layers
  const { confirmed } = stack
  pushed(stack, push)
  if (stack.confirmed !== confirmed) overlay?.arrived('received', confirmed)
  void layers.schedule()
  layers.draw()
}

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
      const { changes, repeatable } = push.planFor(query)
      pushUnder(stackOf(client, query), { change: changes[0]!, repeatable })
    }
  })
}
