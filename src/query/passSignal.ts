import { caughtForHook, failure, type CallContext, type Source } from '../definition/failure.js'
import { whenStopped } from '../definition/listen.js'
import { peek } from '../errors/peek.js'
import { findNextSignal } from '../errors/signal.js'
import { isFetching } from '../tanstack/fetches.js'
import { hasHook } from '../tanstack/hasHook.js'
import { queryOf } from '../tanstack/queryOf.js'
import { replaceError } from '../tanstack/replaceError.js'
import { throwInRender } from '../tanstack/throwInRender.js'

/**
 * Throws on a signal that a `queryFn` threw. It returns only where a hook is to get the signal as an
 * error, because routers other than Next do not look for their signals in render.
 */
export function passSignal(signal: unknown, source: Source, context: CallContext): void {
  const query = queryOf(context)
  const isNext = findNextSignal(signal)
  if (!isNext && hasHook(query)) return

  // `handled` is Next's mark of a redirect that is already under way.
  if (query && !(isNext && peek(signal, 'handled'))) {
    whenStopped(context.client.getQueryCache(), query, isFetching, () => {
      // A fetch that was cancelled has not failed with it.
      if (query.state.error !== signal) return
      // A `throwOnError` would cost every failure a render, and would throw the cached signal again
      // on each later mount.
      if (isNext) throwInRender(query, signal)
      // A loader that awaits the client's own `query` needs the signal, and a later hook an error.
      else replaceError(query, failure(caughtForHook(signal), { source, context }))
    })
  }
  throw signal
}
