import type { QueryClient } from '@tanstack/react-query'
import { restoredFates, storeFates, type StoredFate } from '../rows/ids/storedFates.js'

/** What became of each table's drafts, with what was restored for the tables that were not used yet. */
export function storeIds(client: QueryClient): [string, StoredFate[]][] {
  const byTable = new Map<string, StoredFate[]>()
  for (const [name, fate] of storeFates(client)) {
    const fates = byTable.get(name) ?? []
    fates.push(fate)
    byTable.set(name, fates)
  }
  return [...Array.from(restoredFates(client)), ...Array.from(byTable)]
}

/**
 * Gives the tables what became of their drafts, and returns the way to take that back. What an outbox
 * has restored stays, since it is newer than any stored cache.
 */
export function restoreIds(client: QueryClient, stored: [string, StoredFate[]][]): () => void {
  const restored = restoredFates(client)
  for (const [name, fates] of stored) {
    const newer = restored.get(name) ?? []
    const ids = new Set(newer.map(([id]) => id))
    restored.set(name, [...fates.filter(([id]) => !ids.has(id)), ...newer])
  }
  return () => {
    const own = new Set(stored.flatMap(([, fates]) => fates))
    for (const [name, fates] of restored) {
      const others = fates.filter((fate) => !own.has(fate))
      if (others.length) restored.set(name, others)
      else restored.delete(name)
    }
  }
}
