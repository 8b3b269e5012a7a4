import { onlineManager } from '@tanstack/react-query'

const KEY = 'board-offline'

/** The lab's switch. It tells only TanStack, and stays as it is over a reload. */
export function setOffline(offline: boolean): void {
  sessionStorage.setItem(KEY, String(offline))
  onlineManager.setOnline(!offline)
}

/** TanStack starts out online, whatever the browser says. */
export function restoreOffline(): void {
  onlineManager.setOnline(navigator.onLine && sessionStorage.getItem(KEY) !== 'true')
}
