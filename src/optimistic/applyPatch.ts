import { notifyManager, type QueryClient } from '@tanstack/react-query'
import type { Patch } from '../definition/layering.js'
import type { PlainPatch } from './PlainPatch.js'

/**
 * Writes a change that is already true, such as a pushed event, underneath what is pending.
 *
 * @example
 * applyPatch(client, tasks.put(pushedTask))
 */
export function applyPatch(client: QueryClient, change: Patch<never>): void {
  notifyManager.batch(() => (change as PlainPatch).push(client))
}
