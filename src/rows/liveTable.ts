import type { QueryClient } from '@tanstack/react-query'
import type { GetClient } from '../definition/client.js'
import { idsOf } from '../optimistic/storedIds.js'
import { restoreFates, storeFates } from './ids/Fates.js'
import { createLog, isPending } from './log/Log.js'
import { fieldOf, type Id } from './Row.js'
import { storeOf, type LiveTable } from './state.js'
import { nameOf, type Table } from './Table.js'
import { takeOver } from './takeOver.js'

declare const process: { env: { NODE_ENV?: string } }

function openTable(table: Table, client: QueryClient): LiveTable {
  try {
    const old = process.env.NODE_ENV !== 'production' && takeOver(table, client)
    if (old) return old
  } catch {
    // Without a bundler there is no `process`, and no hot reload.
  }
  const log = createLog(table.versionField)
  const fates = {
    byId: new Map(),
    draftIds: new Map(),
    hasEdits: (id: Id) => log.entries.get(id)?.changes.some(isPending),
  }
  const live: LiveTable = { table, client, log, fates, views: new Set() }
  storeOf(client).tables.push(live)
  idsOf(client).tables.push(() => [nameOf(table), storeFates(fates)])
  return live
}

export function liveTable(table: Table, client: QueryClient): LiveTable {
  const live = (table.lives.get(client) as LiveTable | undefined) ?? openTable(table, client)
  table.lives.set(client, live)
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

/** The table for a caller that has no client at hand: `keyOf`, `pending`, or `whenSaved` in a `queryFn`. */
export function currentTable(table: Table): LiveTable | undefined {
  const own = clientOf(table)
  const client = table.lastClients.get(own ?? table) ?? own
  return client && liveTable(table, client)
}
