import type { Query } from '@tanstack/react-query'
import { contextOf } from '../definition/failure.js'
import { resolve, setting, standIn } from '../definition/setting.js'
import { hasHook, type WithHookOptions } from '../tanstack/hasHook.js'

/** StrictMode unmounts and mounts again at once. That is no later visit. */
const SAME_VISIT_MS = 1000

/** When a hook first showed each hydrated error, or 0 once the last such hook has gone. */
const shownAt = new WeakMap<Error, number>()

/**
 * An error from `dehydrateWithErrors` is the server's answer for this page, and a fetch on mount
 * would put a spinner in its place. It is known by not having invalidated its query.
 */
function isServersAnswer(query: WithHookOptions): boolean {
  const error = query.state.error!
  const { suspense, throwOnError } = query.options
  // A hook that throws its error asks only after its boundary was reset, and then wants a new try.
  if (query.state.isInvalidated || suspense || resolve(throwOnError, error, query)) return false
  const since = shownAt.get(error)
  if (hasHook(query)) shownAt.set(error, since ?? Date.now())
  else if (since && Date.now() - since > SAME_VISIT_MS) shownAt.set(error, 0)
  return shownAt.get(error) !== 0
}

/** TanStack's `retryOnMount` option. */
export function retryOnMountRule(config: object): (query: Query) => boolean {
  return standIn(
    (query) =>
      !isServersAnswer(query) &&
      resolve(setting(config, 'retryOnMount', contextOf(query.state.error)), query) !== false,
  )
}
