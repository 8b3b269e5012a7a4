declare const process: { env: { NODE_ENV?: string } }

const reported = new Set<string>()

/**
 * Says, once for each part, that TanStack Query no longer does what the kit assumes of it. A
 * production build only falls back.
 */
export function reportChange(part: string): void {
  if (process.env.NODE_ENV !== 'production' && !reported.has(part)) {
    reported.add(part)
    console.error(`result-query: TanStack Query's ${part} has changed. Please update result-query.`)
  }
}
