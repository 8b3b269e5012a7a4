import type { Mutation, QueryClient } from '@tanstack/react-query'
import { definitionOf, startTracking } from '../mutation/tracking.js'
import { restoredFates } from '../rows/ids/storedFates.js'
import type { CallRecord } from './record.js'

/** Shows a stored call again, and runs its new mutation as one whose `onMutate` has run. */
export function restoreMutation(client: QueryClient, mutation: Mutation, record: CallRecord): void {
  const config = definitionOf(mutation)!
  mutation.state = {
    ...mutation.state,
    status: 'pending',
    variables: record.variables,
    submittedAt: record.at,
  }
  try {
    if (config.optimistic) startTracking(client, mutation, config, 'restored')
  } catch {
    // It throws again in `execute`, which fails this one mutation.
  }
  // Its failure goes to the definition's `onError`, and the cache's.
  mutation.execute(record.variables).catch(() => {})
}

/** Tells the tables what became of an ended call's drafts. */
export function restoreDrafts(client: QueryClient, record: CallRecord): void {
  const restored = restoredFates(client)
  for (const [table, fate] of record.drafts ?? []) {
    restored.set(table, [...(restored.get(table) ?? []), fate])
  }
}
