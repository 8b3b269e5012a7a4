import { onlineManager } from '@tanstack/react-query'

/**
 * A page that is being left runs on for a moment, and the browser fails its requests in flight. It
 * would then send the mutation that is next in line, which the next page sends again. So from
 * `pagehide` on it is offline. Returns the way to ask whether it has been left.
 *
 * The Back button can wake the page. If another page took its mutations over meanwhile, it is
 * reloaded, since only the stored cache says which of them are still to be sent.
 */
export function watchPageExit(tookOver: () => Promise<boolean>): () => boolean {
  let left: { wasOnline: boolean } | undefined

  function leave(): void {
    left ??= { wasOnline: onlineManager.isOnline() }
    onlineManager.setOnline(false)
  }

  async function wake(): Promise<void> {
    if (!left) return
    const { wasOnline } = left
    if (await tookOver().catch(() => false)) return location.reload()
    left = undefined
    if (wasOnline) onlineManager.setOnline(true)
  }

  if (typeof addEventListener === 'function') {
    addEventListener('pagehide', leave)
    addEventListener('pageshow', () => void wake())
  }
  return () => {
    // The failures are handled as soon as the first listener has returned, which may be another's.
    if ((globalThis as { event?: { type?: string } }).event?.type === 'pagehide') leave()
    return !!left
  }
}
