import { ok, recover } from 'result-query'
import { queued } from 'result-query/outbox'
import type { Column } from '../../../services/model'
import { api } from './api'
import { columns } from './board'
import { defineMutation } from './client'
import { savedAnchor } from './drafts'
import { announce, reportChange } from './messages'

type Change = { column: Pick<Column, 'id' | 'title'> }

const idempotent = { idempotent: true }

export const addColumn = defineMutation({
  mutationKey: ['column', 'add'],
  mutationFn: queued(
    ({ column }: { column: Column }, call) => api.addColumn(column.title, call),
    idempotent,
  ),
  optimistic: ({ column }) => [columns.draft(column)],
  onSuccess: (saved) => announce(`Added the column “${saved.title}”.`),
  onError: reportChange,
})

export const moveColumn = defineMutation({
  mutationKey: ['column', 'move'],
  mutationFn: queued(async (move: Change & { before: number | null }, call) => {
    const before = await savedAnchor(columns, move.before)
    return columns.whenSaved(move.column.id, (id) => api.placeColumn(id, before, call))
  }, idempotent),
  optimistic: ({ column, before }) => [columns.move(column.id, { before })],
  onSuccess: (saved) => announce(`Moved the column “${saved.title}”.`),
  onError: reportChange,
})

export const deleteColumn = defineMutation({
  mutationKey: ['column', 'delete'],
  mutationFn: queued(({ column }: Change, call) => {
    const removed = columns.whenSaved(column.id, (id) => api.removeColumn(id, call))
    return recover(removed, { NoSuchColumn: () => ok(null) })
  }, idempotent),
  optimistic: ({ column }) => [columns.remove(column.id)],
  onSuccess: (_, { column }) => announce(`Deleted the column “${column.title}”.`),
  onError: reportChange,
})
