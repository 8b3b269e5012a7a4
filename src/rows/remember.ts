/** How many drafts, pushed rows, removals and moves are remembered, of each. */
export const MEMORY = 1000

/** Sets an entry as the newest. Once there are too many, it forgets the oldest that are not needed. */
export function remember<Key, Value>(
  memory: Map<Key, Value>,
  key: Key,
  value: Value,
  isNeeded?: (value: Value, key: Key) => unknown,
): void {
  memory.delete(key)
  for (const [oldKey, old] of memory.set(key, value)) {
    if (memory.size <= MEMORY) break
    if (!isNeeded?.(old, oldKey)) memory.delete(oldKey)
  }
}
