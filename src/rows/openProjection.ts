import type { Query, QueryClient } from '@tanstack/react-query'
import type { QueryStack } from '../optimistic/stackOf.js'
import { arrived, keepPatches } from './arrivals.js'
import { scheduleConfirm } from './confirmSaved.js'
import { askForRefetch, dataOf } from './project.js'
import { fieldOf } from './Row.js'
import { tick, type Projection, type QueryView } from './state.js'
import { idIn } from './views/Shape.js'
import { share } from './views/share.js'

/** Connects a new projection to the events of a query's stack. It lasts as long as that stack. */
export function openProjection(client: QueryClient, query: Query, layers: QueryStack): Projection {
  const { stack } = layers
  const views: QueryView[] = []
  const self: Projection = {
    query,
    layers,
    stack,
    views,
    readAt: 0,
    seenAt: 0,
    placedAt: 0,
    fetchedAt: 0,
    crossings: 0,
    broken: new WeakSet(),

    dataOf: (savedOnly) => dataOf(self, savedOnly),
    arrived: (arrival, previous) => layers.attempt(() => arrived(self, arrival, previous)),
    beforeResponse: () => keepPatches(self),
    fetchBegan() {
      self.fetchedAt = tick(client)
      self.retries = false
    },
    beforeStep() {
      if (self.retries && !stack.fetch) {
        self.retries = false
        if (query.state.status === 'error') askForRefetch(self)
      }
      scheduleConfirm(client)
    },
    isDone: () => views.every(({ live }) => !live.changes[0]),
    close() {
      for (const view of views) view.live.views.delete(view)
      scheduleConfirm(client)
    },
  }

  const idOf = (item: unknown): unknown =>
    views.reduce((id: unknown, { view }) => id ?? idIn(view, item), undefined) ??
    fieldOf(item, 'id')
  layers.display.share = (shown, next) => share(shown, next, idOf)
  return self
}
