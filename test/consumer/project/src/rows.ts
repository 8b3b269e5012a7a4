import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient } from '@tanstack/react-query'
import { defineRows, persistLayers, type Result } from 'result-query'
import { factories } from './definitions.js'

const { defineQuery, defineQueryFamily, defineMutation } = factories
declare function load<T>(path: string): Promise<Result<T, 'Gone'>>

export type Note = { id: number; slug: string; text: string; rev: number }

export const noteList = defineQuery({ queryKey: ['notes'], queryFn: () => load<Note[]>('notes') })
export const search = defineQueryFamily({
  queryKey: ['search'],
  queryFn: (text: string) => load<{ hits: Note[] }>(text),
})

export const notes = defineRows<Note>({ version: 'rev' })
  .in(noteList)
  .in(search, { at: 'hits', where: (note, text) => note.text.includes(text) })
export const bySlug = defineRows<Note>({ id: 'slug' }).in(noteList)

export const edit = defineMutation({
  mutationKey: ['notes', 'edit'],
  mutationFn: ({ id }: Note) => notes.whenSaved(id, (savedId) => load<Note>(`notes/${savedId}`)),
  optimistic: ({ id, text }) => [notes.update(id, { text })],
})

export const draftOf = (note: Note) => notes.draft(note)
export const pendingOf = (id: number) => notes.pending(id)
export const persister = persistLayers(
  new QueryClient(),
  createAsyncStoragePersister({ storage: localStorage }),
  [edit],
)

export function table<Row extends { id: string; rev: number }, E>(
  name: string,
  save: (id: Row['id']) => Promise<Result<Row, E>>,
) {
  const list = defineQuery({ queryKey: [name], queryFn: () => load<Row[]>(name) })
  const rows = defineRows<Row>({ version: 'rev' }).in(list)
  const touch = defineMutation({ mutationFn: (id: Row['id']) => rows.whenSaved(id, save) })
  return { list, rows, touch, whenSaved: (id: Row['id']) => rows.whenSaved(id, save) }
}

// The declaration has to spell out each of these.
export const { put, draft, remove, keyOf, pending } = notes
