import { onlineManager } from '@tanstack/react-query'
import { isOffline } from '../tanstack/readOnline.js'

/** A page that is still there so long after `beforeunload` was not left, as for a download. */
const STAY_MS = 3000

interface PageExit {
  wasLeft: () => boolean
  /** Says whether mutations wait to be sent. */
  setQueued: (isQueued: boolean) => void
}

/**
 * A page that is being left runs on for a moment, and the browser fails its requests in flight. It
 * would then send the mutation that is next in line, which the next page sends again. So from
 * `pagehide` on it is offline. Firefox fails them earlier, right after `beforeunload`.
 *
 * The Back button can wake the page. If another page took its mutations over meanwhile, it is
 * reloaded, since only the stored cache says which of them are still to be sent.
 */
export function watchPageExit(tookOver: () => Promise<boolean>): PageExit {
  let left = false
  /** The page was online when it was stopped. */
  let wasOnline = false
  let timer: ReturnType<typeof setTimeout> | undefined

  function stop(): void {
    clearTimeout(timer)
    wasOnline ||= onlineManager.isOnline()
    onlineManager.setOnline(false)
  }

  function goOn(): void {
    if (wasOnline && !isOffline()) onlineManager.setOnline(true)
    left = wasOnline = false
  }

  function mayLeave(): void {
    stop()
    timer = setTimeout(goOn, STAY_MS)
  }

  function leave(): void {
    left = true
    stop()
  }

  async function wake(): Promise<void> {
    if (!left) return
    if (await tookOver().catch(() => false)) return location.reload()
    goOn()
  }

  const inPage = typeof addEventListener === 'function'
  if (inPage) {
    addEventListener('pagehide', leave)
    addEventListener('pageshow', () => void wake())
  }
  let listens = false
  return {
    wasLeft() {
      // The failures are handled as soon as the first listener has returned, which may be another's.
      if ((globalThis as { event?: { type?: string } }).event?.type === 'pagehide') leave()
      return left
    },
    // A page with this listener may be kept out of the back-forward cache.
    setQueued(isQueued) {
      if (!inPage || isQueued === listens) return
      listens = isQueued
      if (isQueued) addEventListener('beforeunload', mayLeave)
      else removeEventListener('beforeunload', mayLeave)
    },
  }
}
