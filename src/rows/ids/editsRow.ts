import { hashKey, type Mutation, type MutationKey } from '@tanstack/react-query'
import type { Patch } from '../../definition/layering.js'
import { definitionOf, patchesOf, trackings } from '../../mutation/tracking.js'
import type { Id } from '../Row.js'
import type { RowPatch } from '../RowPatch.js'
import { succeeds, type Table } from '../Table.js'
import { firstId, type Fates } from './Fates.js'

/** Whether one of the mutation's edits is about this row, by either of its ids. */
export function editsRow(
  table: Table,
  fates: Fates | undefined,
  mutation: Mutation,
  id: Id,
): boolean {
  const config = definitionOf(mutation)
  if (!config) return false
  // Listeners hear of a call before its edits begin. Under another key, the definition may be no
  // more than a default that it inherits.
  const keyOf = (key: unknown): string => hashKey((key ?? []) as MutationKey)
  const isOwn =
    trackings.has(mutation) || keyOf(mutation.options.mutationKey) === keyOf(config.mutationKey)
  try {
    const edits: readonly (Patch<never> & Partial<RowPatch>)[] = isOwn
      ? patchesOf(mutation, config)
      : []
    return edits.some(
      (edit) =>
        firstId(fates, edit.id!) === firstId(fates, id) &&
        (edit.table === table || (!!edit.table && succeeds(table, edit.table))),
    )
  } catch {
    // `optimistic` throws, which is about to fail the mutation.
    return false
  }
}
