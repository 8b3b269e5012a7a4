import type { QueryClient } from '@tanstack/react-query'
import type { GetClient } from '../definition/client.js'
import { createLog } from './log/Log.js'
import { fieldOf } from './Row.js'
import { storeOf, type LiveTable } from './state.js'
import type { Table } from './Table.js'
import { takeOver } from './takeOver.js'

declare const process: { env: { NODE_ENV?: string } }

export function liveTable(table: Table, client: QueryClient): LiveTable {
  if (process.env.NODE_ENV !== 'production') takeOver(table, client)
  const store = storeOf(client)
  let live = table.lives.get(client) as LiveTable | undefined
  if (!live) {
    const log = createLog(table.versionField)
    live = { ...log, fates: new Map(), draftIds: new Map(), table, client, views: new Set() }
    table.lives.set(client, live)
    store.tables.push(live)
  }
  store.onUse?.(live)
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
