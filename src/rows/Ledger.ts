import type { Query, QueryClient } from '@tanstack/react-query'
import { layersOf } from '../definition/layering.js'
import { queriesOf } from '../definition/target.js'
import { idsOf } from '../optimistic/storedIds.js'
import type { QueryStack } from '../optimistic/stackOf.js'
import { restoreFates, storeFates, type Fate } from './fates.js'
import { followViews } from './followViews.js'
import { isOlder, nameOf, type Id, type Row, type Table } from './Table.js'
import type { Track } from './Track.js'
import { findRow, type View } from './View.js'

/** A *ledger* is what one client knows of a table's rows, besides what is in its cache. */
export interface Ledger {
  readonly table: Table
  readonly client: QueryClient
  /** The rows that have edits under way. */
  readonly tracks: Map<Id, Track>
  /** What became of drafts and first puts. */
  readonly fates: Map<Id, Fate>
  /** The latest push of each row. */
  readonly pushed: Map<Id, Row>
  /** The rows that were removed, each with the count of `removals` at the time. */
  readonly removed: Map<Id, number>
  removals: number
}

export function ledgerOf(table: Table, client: QueryClient): Ledger {
  const ledger = table.ledgers.get(client) ?? {
    table,
    client,
    tracks: new Map(),
    fates: new Map(),
    pushed: new Map(),
    removed: new Map(),
    removals: 0,
  }
  const { restored, tables } = idsOf(client)
  if (!table.ledgers.has(client)) {
    table.ledgers.set(client, ledger)
    followViews(ledger)
    tables.push(() => [nameOf(table), storeFates(ledger)])
  }
  if (restored.size) {
    restoreFates(ledger, restored.get(nameOf(table)) ?? [])
    restored.delete(nameOf(table))
  }
  return ledger
}

/** A *shelf* is one cached query of one of the table's views. A family has one for each member. */
export interface Shelf {
  readonly view: View
  readonly query: Query
}

export function shelvesOf({ table, client }: Ledger): Shelf[] {
  return table.views.flatMap((view) =>
    queriesOf(client, view.target).map((query) => ({ view, query })),
  )
}

/** The query's data underneath its layers. */
export function confirmedOf(query: Query): unknown {
  const stack = (layersOf(query) as QueryStack | undefined)?.stack
  if (!stack) return query.state.data
  return stack.beforeWrite ? stack.beforeWrite.data : stack.confirmed
}

export interface Copy extends Shelf {
  readonly row: Row
}

/** The row as each view's confirmed data has it, the newest last. */
export function copiesOf(table: Table, shelves: Shelf[], id: Id): Copy[] {
  const find = (wanted: Id): Copy[] =>
    shelves.flatMap((shelf) => {
      const row = findRow(shelf.view, confirmedOf(shelf.query), wanted)
      return row ? { ...shelf, row } : []
    })
  const copies = find(id)

  // An id from a URL or a form is text. Taken for another row, it would double this one or miss it.
  const twin = typeof id === 'string' ? Number(id) : String(id)
  if (!copies.length && String(twin) === String(id) && find(twin).length) {
    throw new TypeError(
      `The id ${id} is a ${typeof id} here, but a ${typeof twin} in the cached row`,
    )
  }
  return copies.sort(
    (a, b) =>
      Number(isOlder(table, b.row, a.row)) - Number(isOlder(table, a.row, b.row)) ||
      a.query.state.dataUpdatedAt - b.query.state.dataUpdatedAt,
  )
}
