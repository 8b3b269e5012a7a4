import type { Mutation, Query, QueryClient } from '@tanstack/react-query'
import type { Stack } from '../layers/Stack.js'
import type { Overlay } from '../optimistic/Overlay.js'
import type { QueryStack } from '../optimistic/stackOf.js'
import type { Fates } from './ids/Fates.js'
import type { Change, Entry, Log, Times } from './log/Log.js'
import type { Id } from './Row.js'
import type { Table, View } from './Table.js'

/**
 * One table in one client: its log, the fates of its new rows, and its queries. A request on a server
 * thus never sees another's rows.
 */
export interface LiveTable extends Log, Fates {
  /** Another after a hot reload. */
  table: Table
  readonly client: QueryClient
  /** The cached queries of the table's views. While the log holds anything, all of them are here. */
  readonly views: Set<QueryView>
  /** The cached queries of its views, once the table follows the cache. */
  cached?: Set<Query>
}

/** One view's rows in one query. */
export interface QueryView {
  readonly live: LiveTable
  view: View
  readonly projection: Projection
  readonly query: Query
  readonly layers: QueryStack
  readonly stack: Stack
  /** The changes that may alter what the server gives for this query. */
  readonly concerns: WeakSet<Change>
  /** The rows that it has held under a function edit. */
  readonly held: WeakSet<Entry>
  /** When a push added a row, which the data may have lacked because of a later edit. */
  readonly pushedAt: WeakMap<Entry, number>
  /** New rows that no draft hides, because they came with a first load or a further page. */
  readonly loaded: Set<Id>
}

/** A *projection* shows the logs of a query's tables on its confirmed data, whose times it has. */
export interface Projection extends Overlay, Times {
  readonly query: Query
  readonly layers: QueryStack
  readonly stack: Stack
  /** An outer table comes before one that is nested in it. */
  readonly views: QueryView[]
  /** Its lists have the moves that were saved before this time, and no others. */
  placedAt: number
  /** When the latest fetch began. */
  fetchedAt: number
  /** The changes that threw on this data. */
  readonly broken: WeakSet<Change>
  /** A push came during the fetch and differs from its response. Either may be the newer. */
  isCrossed?: boolean
  /** How many responses in a row were crossed. */
  crossings: number
}

/** Hears of the calls of `whenSaved`, for `persistLayers`. */
interface WaitListener {
  /** One of these mutations has begun to wait, along with `waiters`. Gives the way to say that it has ended. */
  readonly waits: (callers: Mutation[], waiters: object) => () => void
  /** A part of this mutation is about to go to the server. */
  readonly sends: (caller: Mutation | undefined) => void
}

/** What one client holds for rows. */
export interface Store {
  /** The clock of all its logs. */
  now: number
  readonly tables: LiveTable[]
  /** Set while a look at the saved changes is scheduled. */
  confirming?: Promise<void> | undefined
  // The rest is set by `persistLayers` and the outbox, whose code rows do not ship.
  waitListener?: WaitListener
  /** For each table's name, the stored ids of its drafts that it has yet to take. */
  restored?: Map<string, [draftId: Id, savedId: Id | null][]>
  /** Gives a table what was restored for it. */
  onUse?: (live: LiveTable) => void
}

/** The same in every copy of the package, since their tables may meet in one query. */
const STORE = Symbol.for('result-query.rows.1')

export function storeOf(client: QueryClient): Store {
  return ((client as { [STORE]?: Store })[STORE] ??= { now: 0, tables: [] })
}

export const tick = (client: QueryClient): number => ++storeOf(client).now
