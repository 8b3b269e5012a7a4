/** Reads a property of anything that can be thrown, even a revoked proxy or a throwing getter. */
export function peek(value: unknown, key: PropertyKey): unknown {
  try {
    return (value as Record<PropertyKey, unknown> | null | undefined)?.[key]
  } catch {
    // Unreadable is as good as absent.
  }
}
