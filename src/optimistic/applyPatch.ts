import { notifyManager, type QueryClient } from '@tanstack/react-query'
import type { Patch } from '../definition/layering.js'
import { filtersOf } from '../definition/target.js'
import type { PlainPatch } from './openLayers.js'
import { stackOf } from './stackOf.js'

/**
 * Writes a change that is already true, such as a pushed event, underneath what is pending.
 *
 * @example
 * applyPatch(client, patch(taskList, (tasks) => [...tasks, pushedTask]))
 */
export function applyPatch(client: QueryClient, change: Patch<never>): void {
  const { target, apply } = change as PlainPatch
  notifyManager.batch(() => {
    for (const query of client.getQueryCache().findAll(filtersOf(client, target))) {
      stackOf(client, query).amend(apply)
    }
  })
}
