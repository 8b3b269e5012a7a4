const reported = new Set<string>()

/** Says, once for each part, that TanStack Query no longer does what the kit assumes of it. */
export function reportChange(part: string): void {
  if (reported.has(part)) return
  reported.add(part)
  console.error(`result-query: TanStack Query's ${part} has changed. Please update result-query.`)
}
