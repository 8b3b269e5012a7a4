import type { Query, QueryCacheNotifyEvent } from '@tanstack/react-query'
import { isTarget, queriesOf } from '../definition/target.js'
import { stackOf } from '../optimistic/stackOf.js'
import { overhear } from '../tanstack/overhear.js'
import { arrived } from './arrivals.js'
import { keepPushed } from './keepPushed.js'
import { openProjection } from './openProjection.js'
import type { LiveTable, Projection, QueryView } from './state.js'
import type { View } from './Table.js'

const outerFirst = (a: QueryView, b: QueryView): number => a.view.path.length - b.view.path.length

/** Makes a query show a table's log. `mayLag` says that its data may be older than a push. */
function joinQuery(live: LiveTable, view: View, query: Query, mayLag?: boolean): void {
  const layers = stackOf(live.client, query)
  const projection = (layers.overlay ??= openProjection(live.client, query, layers)) as Projection
  const { views, stack } = projection
  // Two views may name the same rows of one query. With both, each edit would apply twice.
  const known = views.find(
    (other) => other.live === live && other.view.path.join() === view.path.join(),
  )
  if (known) return void (known.view = view)

  const joined: QueryView = {
    query,
    layers,
    stack,
    live,
    view,
    projection,
    concerns: new WeakSet(),
    held: new WeakSet(),
    pushedAt: new WeakMap(),
    loaded: new Set(),
  }
  views.push(joined)
  views.sort(outerFirst)
  live.views.add(joined)
  // It may start with hydrated or initial data of any age.
  const { confirmed } = stack
  if (live.changes[0] && !views[1]) arrived(projection, 'received', undefined)
  else if (mayLag) keepPushed(joined)
  stack.outdated ||= !!live.changes[0] || stack.confirmed !== confirmed
  layers.redraw()
}

/** Joins the queries that come later, and those whose new data may be older than a push. */
function followCache(live: LiveTable, cached: Set<Query>): void {
  const { client, fates, pushed, removedAt } = live
  overhear<QueryCacheNotifyEvent>(client.getQueryCache(), (event) => {
    const { type, query } = event
    // With the last view, as in `clear()` at a sign-out, what was remembered of its rows goes too.
    if (type === 'removed' && cached.delete(query) && !cached.size) {
      pushed.clear()
      removedAt.clear()
      live.moves = []
      for (const [id, fate] of fates) if (!fate.isDraft && !fate.waiters) fates.delete(id)
    }
    const action = type === 'updated' ? event.action : undefined
    const isData = type === 'added' || (action?.type === 'setState' && 'data' in action.state)
    const mayLag = pushed.size && (isData || action?.type === 'fetch')
    if (type !== 'added' && !mayLag) return

    for (const view of live.table.views) {
      if (!isTarget(client, view.target, query)) continue
      cached.add(query)
      if (mayLag || live.changes[0]) joinQuery(live, view, query, isData)
    }
  })
}

/** Joins every cached query of the table's views, now and as they come. */
export function joinQueries(live: LiveTable): QueryView[] {
  if (!live.cached) followCache(live, (live.cached = new Set()))
  for (const view of live.table.views) {
    for (const query of queriesOf(live.client, view.target)) {
      live.cached.add(query)
      joinQuery(live, view, query)
    }
  }
  return Array.from(live.views).sort(outerFirst)
}
