import { onlineManager } from '@tanstack/react-query'

/** Whether the browser knows that it has no network. React Native's `navigator` does not say. */
export function isOffline(): boolean {
  return globalThis.navigator?.onLine === false
}

/**
 * TanStack starts as online and only listens for changes, so a page that opens offline must tell
 * it.
 */
export function readOnline(): void {
  if (isOffline()) onlineManager.setOnline(false)
}
