// A page that is being left runs on for a moment, and the browser fails its requests in flight. Left
// alone, it would send the change that is next in line, which the next page then sends again. It
// would also give up the changes that wait for a draft, with a message that nobody sees.
import { onlineManager } from '@tanstack/react-query'

let leaving = false

/** From `pagehide` on, this page sends nothing, and what it has stored stays as it is. */
export function stopAtPageExit(): void {
  function stop(): void {
    leaving = true
    onlineManager.setOnline(false)
  }
  // The failures are handled as soon as one listener has returned, so this must be the first.
  addEventListener('pagehide', stop, { capture: true })
  // The Back button can wake a stopped page, whose changes another page may have sent since.
  addEventListener('pageshow', ({ persisted }) => persisted && location.reload())
}

export const isLeaving = (): boolean => leaving
