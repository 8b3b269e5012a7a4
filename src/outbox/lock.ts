/** Releases a lock. It is `null` for one that was not granted. */
export type Release = (() => void) | null

/**
 * Takes a Web Lock. With `ifAvailable`, it does not wait for one that is held. Where there are no
 * locks, a page is alone with its log, so each is free.
 */
export function lock(
  webLocks: LockManager | undefined,
  name: string,
  ifAvailable?: true,
): Promise<Release> {
  return new Promise((resolve) => {
    const free = (): void => resolve(() => {})
    if (!webLocks) return free()
    webLocks
      .request(
        name,
        { ifAvailable } as LockOptions,
        (granted) => new Promise<void>((release) => resolve(granted && release)),
      )
      // Locks are refused where storage is blocked, which the log reports.
      .catch(free)
  })
}
