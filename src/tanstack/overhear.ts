/**
 * Hears a cache's events before its listeners do, for as long as it lasts. It wraps `notify`, because
 * a subscription that nobody can end would show in `hasListeners`.
 */
export function overhear<Event>(
  cache: { notify: (event: Event) => void },
  listener: (event: Event) => void,
): void {
  const notify = cache.notify.bind(cache)
  cache.notify = (event) => {
    listener(event)
    notify(event)
  }
}
