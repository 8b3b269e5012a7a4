/** What `fetch` and `ensure` give when their query is cancelled before it has any data. */
export type CancelledFetch = { type: 'Cancelled'; name: 'Cancelled'; message: string }

/** Makes a `CancelledFetch`. */
export function cancelled(): CancelledFetch {
  return { type: 'Cancelled', name: 'Cancelled', message: 'The fetch was cancelled' }
}
