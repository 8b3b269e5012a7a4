/** Has the service worker keep the page's own files, so that it opens with no network. */
export async function storeFiles(): Promise<void> {
  if (!('serviceWorker' in navigator) || navigator.serviceWorker.controller) return
  await navigator.serviceWorker.register('/service-worker.js')
  const { active } = await navigator.serviceWorker.ready
  // The worker has not seen what this page has loaded so far, or is loading now.
  new PerformanceObserver((loaded) => {
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a worker has no origin
    active?.postMessage(loaded.getEntries().map(({ name }) => name))
  }).observe({ type: 'resource', buffered: true })
}
