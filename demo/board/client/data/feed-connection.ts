import { onlineManager } from '@tanstack/react-query'
import { EventSourceParserStream } from 'eventsource-parser/stream'
import { defineErrors, ok, tryAsync, type InferErrors, type Result } from 'result-query'
import { liveChangeSchema, type LiveChange } from '../../../services/model'
import { headers } from './api'
import { createStore } from './store'

const FeedError = defineErrors({
  Disconnected: () => ({ message: 'The live feed was cut off.', retryable: true }),
})

export const feedConnected = createStore(false)

/**
 * The changes after the one with id `after`, less the first `skip`, for as long as it lasts. The
 * server tells of the columns at the start, and whenever they change.
 */
export async function* connectToFeed(
  after: number,
  skip: number,
  cancelled: AbortSignal,
  onColumns: () => void,
): AsyncGenerator<Result<LiveChange, InferErrors<typeof FeedError>>> {
  // The offline switch only tells TanStack, so the open connection has to be closed by hand.
  const hangUp = new AbortController()
  const unsubscribe = onlineManager.subscribe((online) => {
    if (!online) hangUp.abort()
  })
  const signal = AbortSignal.any([cancelled, hangUp.signal])

  try {
    const response = await tryAsync({
      try: () => fetch(`/api/feed?columns&after=${after}&skip=${skip}`, { headers, signal }),
    })
    if (response.data?.ok && response.data.body) {
      const events = response.data.body
        .pipeThrough(new TextDecoderStream())
        .pipeThrough(new EventSourceParserStream())
        .getReader()
      for (;;) {
        const event = await tryAsync({ try: () => events.read() })
        if (!event.ok || event.data.done) break
        if (event.data.value.event === 'columns') {
          onColumns()
          feedConnected.set(true)
        } else yield ok(liveChangeSchema.parse(JSON.parse(event.data.value.data)))
      }
    }
    // The feed has no last event, so any end is a break.
    yield FeedError.Disconnected()
  } finally {
    feedConnected.set(false)
    unsubscribe()
    hangUp.abort()
  }
}
