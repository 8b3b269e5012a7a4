import {
  focusManager,
  onlineManager,
  type Mutation,
  type MutationCache,
} from '@tanstack/react-query'

/**
 * Lets a paused mutation go on, whatever it waits for. TanStack has no way to cancel one, and it
 * asks these three only within `continue()`.
 */
export function unpause(cache: MutationCache, mutation: Mutation): void {
  /* oxlint-disable typescript/unbound-method -- They are only put back. */
  const asked = [onlineManager.isOnline, focusManager.isFocused, cache.canRun] as const
  onlineManager.isOnline = focusManager.isFocused = cache.canRun = () => true
  mutation.continue().catch(() => {})
  ;[onlineManager.isOnline, focusManager.isFocused, cache.canRun] = asked
}
