import { hashKey, type Mutation, type MutationKey } from '@tanstack/react-query'
import type { Patch } from '../definition/layering.js'
import { definitionOf, patchesOf, trackings } from '../mutation/tracking.js'
import type { RowEdit } from './RowEdit.js'
import type { Id, Table } from './Table.js'

/** The id that a row had first. For a saved draft, that is the draft's. */
export function firstId(table: Table, id: Id): Id {
  return table.draftIds.get(id) ?? id
}

/** Whether one of the mutation's edits is about this row, by either of its ids. */
export function editsRow(table: Table, mutation: Mutation, id: Id): boolean {
  const config = definitionOf(mutation)
  if (!config) return false
  // Listeners hear of a call before its layers open. Under another key, the definition may be no
  // more than a default that it inherits.
  const keyOf = (key: unknown): string => hashKey((key ?? []) as MutationKey)
  const isOwn =
    trackings.has(mutation) || keyOf(mutation.options.mutationKey) === keyOf(config.mutationKey)
  try {
    const edits: readonly (Patch<never> & Partial<RowEdit>)[] = isOwn
      ? patchesOf(mutation, config)
      : []
    return edits.some(
      (edit) => edit.table === table && firstId(table, edit.id!) === firstId(table, id),
    )
  } catch {
    // `optimistic` throws, which is about to fail the mutation.
    return false
  }
}
