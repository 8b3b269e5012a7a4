import { hashKey, type Mutation, type MutationKey } from '@tanstack/react-query'
import type { Patch } from '../../definition/layering.js'
import { definitionOf, patchesOf, trackings } from '../../mutation/tracking.js'
import { currentTable } from '../liveTable.js'
import type { Id } from '../Row.js'
import type { RowPatch } from '../RowPatch.js'
import type { Table } from '../Table.js'
import { firstId } from './Fates.js'

/** Whether one of the mutation's edits is about this row, by either of its ids. */
export function editsRow(table: Table, mutation: Mutation, id: Id): boolean {
  const config = definitionOf(mutation)
  if (!config) return false
  // Listeners hear of a call before its edits begin. Under another key, the definition may be no
  // more than a default that it inherits.
  const keyOf = (key: unknown): string => hashKey((key ?? []) as MutationKey)
  const isOwn =
    trackings.has(mutation) || keyOf(mutation.options.mutationKey) === keyOf(config.mutationKey)
  const live = currentTable(table)
  try {
    const edits: readonly (Patch<never> & Partial<RowPatch>)[] = isOwn
      ? patchesOf(mutation, config)
      : []
    return edits.some(
      (edit) =>
        firstId(live?.fates, edit.id!) === firstId(live?.fates, id) &&
        (edit.table === table || (live && edit.table?.lives.get(live.client) === live)),
    )
  } catch {
    // `optimistic` throws, which is about to fail the mutation.
    return false
  }
}
