import { notifyManager, type QueryClient } from '@tanstack/react-query'
import type { Patch } from '../definition/layering.js'
import type { PlainPatch } from './PlainPatch.js'

/**
 * Writes a change that the server has already made, such as one that a socket pushed. Pending
 * optimistic updates stay on top of it.
 *
 * @example
 * applyPatch(client, tasks.put(pushedTask))
 */
export function applyPatch(client: QueryClient, change: Patch<never>): void {
  notifyManager.batch(() => (change as PlainPatch).push(client))
}
