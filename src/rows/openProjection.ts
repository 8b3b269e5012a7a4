import type { Query, QueryClient } from '@tanstack/react-query'
import type { QueryStack } from '../optimistic/stackOf.js'
import { arrived, keepPatches } from './arrivals.js'
import { scheduleConfirm } from './confirmSaved.js'
import { isSaved } from './log/Log.js'
import { noteOutcome, project, withoutHidden } from './project.js'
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

    shown(_stack, data, patches) {
      stack.firstEdit = Infinity
      return withoutHidden(
        self,
        project(self, data, patches, () => true, noteOutcome),
      )
    },
    saved: (_stack, data, patches) => withoutHidden(self, project(self, data, patches, isSaved)),
    arrived: (arrival, previous) => layers.attempt(() => arrived(self, arrival, previous)),
    beforeResponse: () => keepPatches(self),
    fetchBegan: () => (self.fetchedAt = tick(client)),
    beforeStep: () => scheduleConfirm(client),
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
