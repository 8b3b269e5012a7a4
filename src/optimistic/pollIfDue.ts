import { focusManager, type Query } from '@tanstack/react-query'
import { resolve } from '../definition/setting.js'
import { isServer } from '../tanstack/isServer.js'

const polledAt = new WeakMap<Query, number>()

/**
 * TanStack starts a `refetchInterval` over at every write to the query, so a steady run of edits or
 * pushes would put the poll off for ever. This makes the poll that is overdue.
 */
export function pollIfDue(query: Query): void {
  if (isServer()) return
  const { state } = query
  const age =
    Date.now() - Math.max(state.dataUpdatedAt, state.errorUpdatedAt, polledAt.get(query) ?? 0)
  const due = query.observers.find(({ options }) => {
    const interval = resolve(options.refetchInterval, query) as number | false | undefined
    const runs = options.refetchIntervalInBackground || focusManager.isFocused()
    return interval && age >= interval && runs && resolve(options.enabled, query) !== false
  })
  if (!due) return
  polledAt.set(query, Date.now())
  void due.refetch()
}
