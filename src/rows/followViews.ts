import type { QueryCacheNotifyEvent } from '@tanstack/react-query'
import { isTarget, queriesOf } from '../definition/target.js'
import { overhear } from '../tanstack/overhear.js'
import { keepPushed } from './keepPushed.js'
import type { Ledger } from './Ledger.js'

/**
 * Keeps a ledger in step with its client's cache. A view that is opened after a push is guarded like
 * the others. With the last view, as in `clear()` at a sign-out, the pushed rows are forgotten.
 */
export function followViews(ledger: Ledger): void {
  const { table, client, pushed, removed } = ledger
  const cached = new Set(table.views.flatMap(({ target }) => queriesOf(client, target)))

  overhear<QueryCacheNotifyEvent>(client.getQueryCache(), ({ type, query }) => {
    if (type === 'removed' && cached.delete(query) && !cached.size) {
      pushed.clear()
      removed.clear()
    }
    if (type !== 'added') return
    for (const view of table.views.filter(({ target }) => isTarget(client, target, query))) {
      cached.add(query)
      if (pushed.size) keepPushed(ledger, { view, query })
    }
  })
}
