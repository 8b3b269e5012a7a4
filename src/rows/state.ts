import type { Query, QueryClient } from '@tanstack/react-query'
import type { Overlay } from '../optimistic/Overlay.js'
import type { QueryStack } from '../optimistic/stackOf.js'
import type { Fates } from './ids/Fates.js'
import type { Change, Log, Times } from './log/Log.js'
import type { Id } from './Row.js'
import type { Table, View } from './Table.js'

/** One table in one client. A request on a server thus never sees another's rows. */
export interface LiveTable {
  /** Another after a hot reload. */
  table: Table
  readonly client: QueryClient
  readonly log: Log
  readonly fates: Fates
  /** The cached queries of the table's views. While the log holds anything, all of them are here. */
  readonly views: Set<QueryView>
  /** Set while a look at what has been passed is scheduled. */
  tidying?: boolean
}

/** One view's rows in one query. */
export interface QueryView {
  readonly live: LiveTable
  view: View
  readonly projection: Projection
  /** The times of the rows that did not come with the rest of the data, as in a further page. */
  readonly times: Map<Id, Times>
  /** New rows that no draft hides, because they came with a first load or a further page. */
  readonly loaded: Set<Id>
}

/** A *projection* shows the logs of a query's tables on its confirmed data. */
export interface Projection extends Overlay {
  readonly query: Query
  readonly layers: QueryStack
  /** An outer table comes before one that is nested in it. */
  readonly views: QueryView[]
  /** When the confirmed data was read and seen. */
  times: Times
  /** Its lists have the moves that were saved before this time, and no others. */
  placedAt: number
  /** When the latest fetch began. */
  fetchedAt: number
  /** The edits that may change what the server gives for this query. */
  readonly concerns: WeakSet<Change>
  /** Those of them that are pending, each with whether its view is refetched after it. */
  readonly awaited: Map<Change, boolean>
  /** The changes that threw on this data. */
  broken: WeakSet<Change>
  /** How many changes have been saved or pushed on top of the confirmed data. */
  backlog: number
  /** A push has come that no response has, and that has yet to be checked against the edits. */
  hasNewPush: boolean
  /** How many responses in a row could not be ordered with a push. */
  crossings: number
  /** A row was saved while the query had no data, so its failure may no longer hold. */
  retries: boolean
}

/** What one client holds for rows. */
export interface Store {
  /** The clock of all its logs. */
  now: number
  readonly tables: LiveTable[]
}

/** The same in every copy of the package, since their tables may meet in one query. */
const STORE = Symbol.for('result-query.rows.1')

export function storeOf(client: QueryClient): Store {
  if (!(STORE in client)) Object.defineProperty(client, STORE, { value: { now: 0, tables: [] } })
  return (client as unknown as { [STORE]: Store })[STORE]
}

export const tick = (client: QueryClient): number => ++storeOf(client).now
