/** How many drafts, pushed rows, removals and moves are remembered, of each. */
const MEMORY = 1000

/** Sets an entry as the newest, and forgets the oldest that `canForget` once there are too many. */
export function remember<Key, Value>(
  memory: Map<Key, Value>,
  key: Key,
  value: Value,
  canForget?: (value: Value, key: Key) => boolean,
): void {
  memory.delete(key)
  memory.set(key, value)
  for (const [oldKey, old] of memory) {
    if (memory.size <= MEMORY) break
    if (canForget?.(old, oldKey) ?? true) memory.delete(oldKey)
  }
}
