import { onlineManager } from '@tanstack/react-query'

/** TanStack starts as online and only listens for changes, so a page that opens offline must tell it. */
export function readOnline(): void {
  if (globalThis.navigator?.onLine === false) onlineManager.setOnline(false)
}
