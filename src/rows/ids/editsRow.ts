import type { Mutation } from '@tanstack/react-query'
import type { Patch } from '../../definition/layering.js'
import { definitionOf, patchesOf, trackings } from '../../mutation/tracking.js'
import { isEqual } from '../../optimistic/isEqual.js'
import { currentTable } from '../liveTable.js'
import type { Id } from '../Row.js'
import type { RowPatch } from '../RowPatch.js'
import type { Table } from '../Table.js'
import { firstId } from './Fates.js'

/** Whether one of the mutation's edits is about this row, by either of its ids. */
export function editsRow(table: Table, mutation: Mutation, id: Id): boolean {
  const config = definitionOf(mutation)
  const live = currentTable(table)
  // A table shares its `lives` with the one that a hot reload has made of it.
  const isAbout = (edit: Patch<never> & Partial<RowPatch>): boolean =>
    edit.table?.lives === table.lives && firstId(live, edit.id!) === firstId(live, id)
  try {
    // Listeners hear of a call before its edits begin. Under another key, the definition may be no
    // more than a default that it inherits.
    return (
      !!config &&
      (trackings.has(mutation) || isEqual(mutation.options.mutationKey, config.mutationKey)) &&
      patchesOf(mutation, config).some(isAbout)
    )
  } catch {
    // `optimistic` throws, which is about to fail the mutation.
    return false
  }
}
