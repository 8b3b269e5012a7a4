import type { QueryClient } from '@tanstack/react-query'
import { layersOf } from '../../definition/layering.js'
import type { QueryStack } from '../../optimistic/stackOf.js'
import { storeOf, type LiveTable } from '../../rows/state.js'
import { addPlace, Edits } from './Edits.js'
import { inspectQuery } from './inspectQuery.js'
import { viewName } from './names.js'
import { outboxCalls } from './outboxCalls.js'
import type { DraftInfo, Snapshot } from './Snapshot.js'

function draftsOf({ table, fates }: LiveTable, edits: Edits): DraftInfo[] {
  const name = table.views[0] ? viewName(table.views[0]) : 'a table without views'
  return Array.from(fates)
    .filter(([, fate]) => fate.isDraft)
    .map(([id, { savedId, order, waiters }]) => ({
      table: name,
      id,
      savedId,
      mutation: order ? edits.mutation(order) : undefined,
      waiting: waiters?.length ?? 0,
    }))
}

/** Adds the views of which no query is cached. */
function addMissingViews({ table, changes, views }: LiveTable, edits: Edits): void {
  const joined = new Set(Array.from(views, ({ view }) => viewName(view)))
  const missing = table.views.map(viewName).filter((name) => !joined.has(name))
  for (const change of changes) {
    const edit = edits.ofChange(change)
    for (const name of missing) addPlace(edit, name, 'notCached')
  }
}

/** Reads what the engine holds for a client now. `ended` are the edits to keep in view. */
export function inspect(client: QueryClient, ended: Snapshot['ended']): Omit<Snapshot, 'errors'> {
  const edits = new Edits(client)
  const { tables } = storeOf(client)
  const inspected = client
    .getQueryCache()
    .getAll()
    .flatMap((query) => {
      const layers = layersOf(query) as QueryStack | undefined
      return layers ? [inspectQuery(query, layers, edits)] : []
    })
  for (const live of tables) addMissingViews(live, edits)

  const open = edits.all()
  const openKeys = new Set(open.map(({ key }) => key))
  return {
    now: Date.now(),
    queries: inspected.map(([query]) => query).filter((query) => query.edits[0]),
    edits: open,
    ended: ended
      .filter(({ key }) => !openKeys.has(key))
      .map((edit) => ({ ...edit, state: edits.ending(edit) })),
    held: inspected.flatMap(([, held]) => held),
    drafts: tables
      .flatMap((live) => draftsOf(live, edits))
      .sort((a, b) => (b.mutation?.id ?? 0) - (a.mutation?.id ?? 0)),
    calls: outboxCalls(client),
  }
}
