import type { Query, QueryClient } from '@tanstack/react-query'
import { caughtForHook, failure, type CallContext, type Source } from '../definition/failure.js'
import { whenStopped } from '../definition/listen.js'
import { peek } from '../errors/peek.js'
import { findNextSignal } from '../errors/signal.js'
import { takeOverFetch } from '../hydration/takeOverFetch.js'
import { isFetching } from '../tanstack/fetches.js'
import { hasHook } from '../tanstack/hookOptionsOf.js'
import { queryOf } from '../tanstack/queryOf.js'
import { replaceError } from '../tanstack/replaceError.js'
import { throwInRender } from '../tanstack/throwInRender.js'

/** Calls `then` once the query has failed with `thrown`, which a cancelled fetch never does. */
function whenFailed(client: QueryClient, query: Query, thrown: unknown, then: () => void): void {
  whenStopped(client.getQueryCache(), query, isFetching, () => {
    if (query.state.error === thrown) then()
  })
}

/** What to throw at TanStack for a signal that a `queryFn` threw. */
export function passSignal(signal: unknown, source: Source, context: CallContext): unknown {
  const query = queryOf(context)
  if (!query) return signal

  if (findNextSignal(signal)) {
    // A `throwOnError` would cost every failure a render, and would throw the cached signal again
    // on each later mount. `handled` is Next's mark of a redirect that is already under way.
    if (!peek(signal, 'handled')) {
      whenFailed(context.client, query, signal, () => throwInRender(query, signal))
    }
    return signal
  }

  const error = failure(caughtForHook(signal), { source, context, tried: true })
  if (hasHook(query)) {
    takeOverFetch(error, context)
    return error
  }
  // A loader that awaits the client's own `query` needs the signal itself, and a later hook the error.
  whenFailed(context.client, query, signal, () => replaceError(query, error))
  return signal
}
