import { hashKey, type QueryClient } from '@tanstack/react-query'
import type { Fate } from './fates.js'
import type { Ledger } from './Ledger.js'
import type { View } from './View.js'

export type Id = string | number | bigint
export type Row = Record<string, unknown>

/** A *table* is one kind of row: what `defineRows` was told, and what it keeps beside the cache. */
export interface Table {
  readonly idField: string
  readonly versionField: string | undefined
  readonly views: View[]
  /** Rows are kept apart for each client, so that one request on a server never sees another's. */
  readonly ledgers: WeakMap<QueryClient, Ledger>
  /** For each saved draft's id, the id that it had as a draft. `keyOf` has no client to ask. */
  readonly draftIds: Map<Id, Id>
  /** The latest fate of an id in any client, for a `whenSaved` whose client is not known. */
  readonly fates: Map<Id, Fate>
}

/** The same in every page load, so that what was stored finds its table again. */
export function nameOf({ views: [first] }: Table): string {
  return hashKey([first?.target.queryKey, first?.path])
}

/** Whatever a list holds in place of a row has no id, so no edit is about it. */
export function idOf(table: Table, row: unknown): Id | undefined {
  return (row as Row | null | undefined)?.[table.idField] as Id | undefined
}

export function checkId(table: Table, id: unknown): Id {
  if (typeof id === 'string' || typeof id === 'bigint' || Number.isFinite(id)) return id as Id
  throw new TypeError(`A row's "${table.idField}" must be a string or a number, not ${String(id)}`)
}

function timeOf(version: unknown): number {
  if (version === null) return NaN
  return typeof version === 'string' ? Date.parse(version) : Number(version)
}

/** False where either has no version. */
export function isOlder({ versionField }: Table, row: Row, other: Row | undefined): boolean {
  if (versionField === undefined) return false
  const [a, b] = [row[versionField], other?.[versionField]]
  if (typeof a === 'string' && typeof b === 'string') {
    // Some databases send big numbers as text, and times in finer steps than `Date.parse` keeps.
    if (/^\d+$/.test(a + b)) return a.length === b.length ? a < b : a.length < b.length
    if (timeOf(a) === timeOf(b)) return fractionOf(a) < fractionOf(b)
  }
  return timeOf(a) < timeOf(b)
}

function fractionOf(time: string): number {
  return Number(/\.\d+/.exec(time)?.[0] ?? 0)
}
