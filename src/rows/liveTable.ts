import type { QueryCacheNotifyEvent, QueryClient } from '@tanstack/react-query'
import type { GetClient } from '../definition/client.js'
import { layersOf } from '../definition/layering.js'
import { isTarget, queriesOf } from '../definition/target.js'
import type { QueryStack } from '../optimistic/stackOf.js'
import { idsOf } from '../optimistic/storedIds.js'
import { overhear } from '../tanstack/overhear.js'
import { keepPushed } from './arrivals.js'
import { restoreFates, storeFates } from './ids/Fates.js'
import { joinQuery } from './joinQueries.js'
import { createLog } from './log/Log.js'
import { fieldOf } from './Row.js'
import { storeOf, type LiveTable, type Projection } from './state.js'
import { nameOf, succeeds, type Table } from './Table.js'

/** Joins the queries that come later, and those whose new data may be older than a push. */
function followCache(live: LiveTable): void {
  const { client, log, fates } = live
  const cached = new Set(live.table.views.flatMap(({ target }) => queriesOf(client, target)))

  overhear<QueryCacheNotifyEvent>(client.getQueryCache(), (event) => {
    const { type, query } = event
    // With the last view, as in `clear()` at a sign-out, what was remembered of its rows goes too.
    if (type === 'removed' && cached.delete(query) && !cached.size) {
      for (const memory of [log.pushed, log.removedAt, log.moves]) memory.clear()
      for (const [id, fate] of fates.byId) if (!fate.isDraft && !fate.pending) fates.byId.delete(id)
    }
    const action = type === 'updated' ? event.action : undefined
    const isLoad = action?.type === 'fetch'
    const isData = type === 'added' || (action?.type === 'setState' && 'data' in action.state)
    const mayLag =
      log.pushed.size > 0 && (log.versionField ? isLoad || isData : isLoad && !!action.meta)
    if (type !== 'added' && !mayLag) return
    const joined = ((layersOf(query) as QueryStack | undefined)?.overlay as Projection | undefined)
      ?.views
    if (joined?.some((view) => view.live === live)) return

    for (const view of live.table.views.filter(({ target }) => isTarget(client, target, query))) {
      cached.add(query)
      if (!mayLag && !log.changes[0]) continue
      const queryView = joinQuery(live, view, query)
      const { layers } = queryView.projection
      const { confirmed } = layers.stack
      if (isData) keepPushed(queryView)
      layers.stack.outdated ||= layers.stack.confirmed !== confirmed
      layers.redraw()
    }
  })
}

function openTable(table: Table, client: QueryClient): LiveTable {
  const log = createLog(table.idField, table.versionField)
  const fates = {
    byId: new Map(),
    draftIds: new Map(),
    hasEdits: log.entries.has.bind(log.entries),
  }
  const live: LiveTable = { table, client, log, fates, views: new Set() }
  storeOf(client).tables.push(live)
  idsOf(client).tables.push(() => [nameOf(live.table), storeFates(fates)])
  followCache(live)
  return live
}

const opened = new WeakMap<Table, WeakMap<QueryClient, LiveTable>>()

/** After a hot reload, the new table goes on with the drafts and edits of the one that it replaces. */
function takeOver(table: Table, client: QueryClient): LiveTable | undefined {
  const live = storeOf(client).tables.find(
    (other) => succeeds(table, other.table) && (other.log.changes[0] ?? other.fates.byId.size),
  )
  return live && Object.assign(live, { table })
}

export function liveTable(table: Table, client: QueryClient): LiveTable {
  const lives = opened.get(table) ?? new WeakMap<QueryClient, LiveTable>()
  const live = lives.get(client) ?? takeOver(table, client) ?? openTable(table, client)
  opened.set(table, lives.set(client, live))
  const { restored } = idsOf(client)
  if (restored.size) {
    restoreFates(live.fates, restored.get(nameOf(table)) ?? [])
    restored.delete(nameOf(table))
  }
  return live
}

/** The client of the table's definitions. A table with only `matching` views has none. */
export function clientOf({ views }: Table): QueryClient | undefined {
  const getClient = views.map(({ target }) => fieldOf(target, '_getClient')).find(Boolean)
  try {
    return (getClient as GetClient | undefined)?.(undefined)
  } catch {
    // On a server, there may be no client outside a request.
  }
}

/** For each table, what its latest mutation used while the definitions had each client. */
const lastUsed = new WeakMap<Table, WeakMap<object, LiveTable>>()

/** Hooks use their provider's client, which need not be that of the definitions. */
export function noteUse(table: Table, live: LiveTable): void {
  lastUsed.set(table, (lastUsed.get(table) ?? new WeakMap()).set(clientOf(table) ?? table, live))
}

/** The table for a caller that has no client at hand: `keyOf`, `pending`, or `whenSaved` in a `queryFn`. */
export function currentTable(table: Table): LiveTable | undefined {
  const client = clientOf(table)
  const used = lastUsed.get(table)?.get(client ?? table)
  if (used ?? !client) return used
  if (storeOf(client).tables[0] ?? idsOf(client).restored.size) return liveTable(table, client)
}
