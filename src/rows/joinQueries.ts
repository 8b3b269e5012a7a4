import type { Query, QueryClient } from '@tanstack/react-query'
import { queriesOf } from '../definition/target.js'
import { isBlocked } from '../layers/Stack.js'
import { stackOf, type QueryStack } from '../optimistic/stackOf.js'
import { arrived } from './arrivals.js'
import { checkPushes, confirmSaved, MAX_BACKLOG, tidy } from './confirmSaved.js'
import { has } from './log/copies.js'
import { isPush } from './log/Log.js'
import { askForRefetch, dataOf } from './project.js'
import { fieldOf } from './Row.js'
import { tick, type LiveTable, type Projection, type QueryView } from './state.js'
import type { View } from './Table.js'
import { takeOutEdits } from './takeOutEdits.js'
import { share } from './views/share.js'

/** Connects a new projection to the events of a query's stack. It lasts as long as that stack. */
function openProjection(client: QueryClient, query: Query, layers: QueryStack): Projection {
  const { stack } = layers
  const views: QueryView[] = []
  const isQuiet = (): boolean =>
    !isBlocked(stack) && stack.refetch === 'none' && (!stack.fetch || stack.fetch.kind === 'stream')

  const self: Projection = {
    query,
    layers,
    views,
    times: { readAt: 0, seenAt: 0 },
    placedAt: 0,
    fetchedAt: 0,
    concerns: new WeakSet(),
    awaited: new Map(),
    broken: new WeakSet(),
    backlog: 0,
    hasNewPush: false,
    crossings: 0,
    retries: false,

    dataOf: (savedOnly) => dataOf(self, savedOnly),
    arrived: (arrival, previous) => arrived(self, arrival, previous),
    fetchBegan() {
      self.fetchedAt = tick(client)
      self.retries = false
    },
    beforeWrite(replaces) {
      const lacksPush = views.some(({ live }) =>
        live.log.changes.some((one) => isPush(one) && !has(self.times, one)),
      )
      if (lacksPush || (replaces && !isBlocked(stack))) confirmSaved(self)
    },
    beforeStep() {
      if (self.retries && !stack.fetch) {
        self.retries = false
        if (query.state.status === 'error' && stack.confirmed === undefined) askForRefetch(self)
      }
      if (isQuiet()) checkPushes(self)
    },
    afterStep() {
      if (isQuiet() || self.backlog > MAX_BACKLOG + self.awaited.size) confirmSaved(self)
      if (isQuiet() && stack.layers[0]) void layers.schedule()
      for (const { live } of views) tidy(live)
    },
    isDone: () => views.every(({ live }) => !live.log.changes[0]),
    close() {
      for (const view of views) {
        view.live.views.delete(view)
        tidy(view.live)
      }
    },
  }

  function idOf(item: unknown): unknown {
    for (const { live, view } of views) {
      const row = view.wrap
        ? view.path.slice(view.path.lastIndexOf('*') + 1).reduce(fieldOf, item)
        : item
      const id = fieldOf(row, live.table.idField)
      if (id !== undefined) return id
    }
    return fieldOf(item, 'id')
  }
  layers.display.share = (shown, next) => share(shown, next, idOf)
  return (layers.overlay = self)
}

/** Makes a query show a table's log. */
export function joinQuery(live: LiveTable, view: View, query: Query): QueryView {
  const layers = stackOf(live.client, query)
  const projection =
    (layers.overlay as Projection | undefined) ?? openProjection(live.client, query, layers)
  const { views } = projection
  // Two views may name the same rows of one query. With both, each edit would apply twice.
  const known = views.find(
    (other) => other.live === live && other.view.path.join() === view.path.join(),
  )
  if (known) return Object.assign(known, { view })

  const joined: QueryView = { live, view, projection, times: new Map(), loaded: new Set() }
  views.push(joined)
  views.sort((a, b) => a.view.path.length - b.view.path.length)
  live.views.add(joined)
  // It may start with hydrated or initial data of any age.
  if (live.log.changes[0] && layers.stack.confirmed !== undefined) {
    if (views.length > 1) takeOutEdits([joined], undefined, undefined, 'received')
    else arrived(projection, 'received', undefined)
    layers.stack.outdated = true
    layers.redraw()
  }
  return joined
}

/** Joins every cached query of the table's views. */
export function joinQueries(live: LiveTable): QueryView[] {
  for (const view of live.table.views) {
    for (const query of queriesOf(live.client, view.target)) joinQuery(live, view, query)
  }
  return Array.from(live.views).sort((a, b) => a.view.path.length - b.view.path.length)
}
