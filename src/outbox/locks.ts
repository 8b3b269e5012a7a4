import type { State } from './State.js'

/**
 * Takes a Web Lock, and gives the way to release it. With `ifAvailable`, it gives nothing for one
 * that is held. Where there are no locks, a page is alone with its log, so each is free.
 */
export function lock(
  state: State,
  name: string,
  ifAvailable = false,
): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    const free = (): void => resolve(() => {})
    const request = state.webLocks?.request(
      `result-query:${state.name}:${name}`,
      { ifAvailable },
      (granted) =>
        granted ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
    )
    // Locks are refused where storage is blocked, which the log reports.
    if (request) request.catch(free)
    else free()
  })
}
