import type { Query, QueryCacheNotifyEvent, QueryClient } from '@tanstack/react-query'
import { layersOf } from '../definition/layering.js'
import { isTarget, queriesOf } from '../definition/target.js'
import { stackOf, type QueryStack } from '../optimistic/stackOf.js'
import { overhear } from '../tanstack/overhear.js'
import { arrived, keepPatches } from './arrivals.js'
import { scheduleConfirm } from './confirmSaved.js'
import { keepPushed } from './keepPushed.js'
import { askForRefetch, dataOf } from './project.js'
import { fieldOf } from './Row.js'
import { tick, type LiveTable, type Projection, type QueryView } from './state.js'
import type { View } from './Table.js'
import { share } from './views/share.js'

/** Connects a new projection to the events of a query's stack. It lasts as long as that stack. */
function openProjection(client: QueryClient, query: Query, layers: QueryStack): Projection {
  const views: QueryView[] = []
  const self: Projection = {
    query,
    layers,
    views,
    readAt: 0,
    seenAt: 0,
    placedAt: 0,
    fetchedAt: 0,
    crossings: 0,
    awaited: new Set(),
    broken: new WeakSet(),

    dataOf: (savedOnly) => dataOf(self, savedOnly),
    arrived: (arrival, previous) => layers.attempt(() => arrived(self, arrival, previous)),
    fetchBegan() {
      self.fetchedAt = tick(client)
      self.retries = false
    },
    beforeResponse: () => keepPatches(self),
    beforeStep() {
      if (self.retries && !layers.stack.fetch) {
        self.retries = false
        if (query.state.status === 'error') askForRefetch(self)
      }
      scheduleConfirm(client)
    },
    isDone: () => views.every(({ log }) => !log.changes[0]),
    close() {
      for (const view of views) view.live.views.delete(view)
      scheduleConfirm(client)
    },
  }

  function idOf(item: unknown): unknown {
    for (const { live, view } of views) {
      const id = fieldOf(view.itemPath.reduce(fieldOf, item), live.table.idField)
      if (id !== undefined) return id
    }
    return fieldOf(item, 'id')
  }
  layers.display.share = (shown, next) => share(shown, next, idOf)
  return (layers.overlay = self)
}

const outerFirst = (a: QueryView, b: QueryView): number => a.view.path.length - b.view.path.length

/** Makes a query show a table's log. `mayLag` says that its data may be older than a push. */
function joinQuery(live: LiveTable, view: View, query: Query, mayLag?: boolean): void {
  const { client, log } = live
  const layers = stackOf(client, query)
  const { stack } = layers
  const projection =
    (layers.overlay as Projection | undefined) ?? openProjection(client, query, layers)
  const { views } = projection
  // Two views may name the same rows of one query. With both, each edit would apply twice.
  const known = views.find(
    (other) => other.live === live && other.view.path.join() === view.path.join(),
  )
  if (known) return void (known.view = view)

  const joined: QueryView = {
    live,
    log,
    view,
    projection,
    stack,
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
  if (log.changes[0] && !views[1]) arrived(projection, 'received', undefined)
  else if (mayLag) keepPushed(joined)
  stack.outdated ||= !!log.changes[0] || stack.confirmed !== confirmed
  layers.redraw()
}

function isJoined(live: LiveTable, query: Query): boolean {
  const projection = (layersOf(query) as QueryStack | undefined)?.overlay as Projection | undefined
  return !!projection?.views.some((view) => view.live === live)
}

/** Joins the queries that come later, and those whose new data may be older than a push. */
function followCache(live: LiveTable, cached: Set<Query>): void {
  const { client, log, fates } = live
  overhear<QueryCacheNotifyEvent>(client.getQueryCache(), (event) => {
    const { type, query } = event
    // With the last view, as in `clear()` at a sign-out, what was remembered of its rows goes too.
    if (type === 'removed' && cached.delete(query) && !cached.size) {
      for (const memory of [log.pushed, log.removedAt, log.moves]) memory.clear()
      for (const [id, fate] of fates.byId) if (!fate.isDraft && !fate.pending) fates.byId.delete(id)
    }
    const action = type === 'updated' ? event.action : undefined
    const isData = type === 'added' || (action?.type === 'setState' && 'data' in action.state)
    const mayLag = log.pushed.size > 0 && (isData || action?.type === 'fetch')
    if (type !== 'added' && (!mayLag || isJoined(live, query))) return

    for (const view of live.table.views.filter(({ target }) => isTarget(client, target, query))) {
      cached.add(query)
      if (mayLag || log.changes[0]) joinQuery(live, view, query, isData)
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
