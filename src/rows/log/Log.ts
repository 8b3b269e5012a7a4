import type { Id, Row } from '../Row.js'

// A *log* is what one client knows of a table's changed rows. A *change* is an edit in a mutation, or
// a *push*: an edit from `applyPatch`, which the server has made already. A *copy* is a row as some
// query got it. All times are of one counter for each client. docs/architecture.md has the rules.

/** Where an edit puts its row: in the list of the parent `to`, in front of the row `before`. */
export interface Place {
  to?: Id | null | undefined
  before?: Id | null | undefined
}

/** What the app asks for. `set` is an `update` with fields, and `compute` one with a function. */
export interface Edit extends Place {
  readonly kind: 'put' | 'draft' | 'set' | 'compute' | 'move' | 'remove'
  readonly id: Id
  /** The whole row of a `put` or a `draft`, or the fields of a `set` or a `move`. */
  row?: Row | undefined
  readonly compute?: ((row: Row) => Row) | undefined
}

export interface Change extends Edit {
  entry: Entry
  /** Its place among the calls, or `PUSHED`. */
  readonly order: number
  calledAt: number
  /** Infinite while it is pending. */
  savedAt: number
  /** The client knew of no such row before. */
  readonly isNew: boolean
  /** What it changed in the row as that was known at the call. */
  readonly fields: Row
  /** The fields that `saved` made of the mutation's data. */
  reply?: Row | undefined
  /** For a push: it has the edits that were saved before this time. */
  readAt?: number
  /** For a push: it repeats a move of this client's. */
  isEcho?: boolean
}

/** When a copy's fetch began, and when it arrived. */
export interface Times {
  readonly readAt: number
  readonly seenAt: number
}

export interface Copy extends Times {
  readonly row: Row
}

/** All that is known of one changed row. */
export interface Entry {
  id: Id
  /** The id that it had as a draft, once it has another. */
  draftId?: Id
  /** In the order of the log. */
  changes: Change[]
  newest?: Copy | undefined
  /** The newest copy of which it is known which function edits it has. */
  base?: Copy | undefined
}

export interface Log {
  readonly idField: string
  readonly versionField: string | undefined
  readonly entries: Map<Id, Entry>
  /** Edits are in the order of their calls. A push is under those that were pending when it came. */
  changes: Change[]
  /** The pending drafts, the oldest first. */
  readonly drafts: Set<Change>
  /** While there are any: when each id was first met, or 0 if that was before all of them. */
  readonly metAt: Map<Id, number>
  // The rest outlasts the entries, up to a fixed number of rows.
  /** What was last pushed of each row. */
  readonly pushed: Map<Id, Row>
  readonly removedAt: Map<Id, number>
  /** This client's moves of each row, until they come back as pushes. */
  readonly moves: Map<Id, Place[]>
}

export const PUSHED = -1

export const isPush = ({ order }: Change): boolean => order === PUSHED
export const isPending = ({ savedAt }: Change): boolean => savedAt === Infinity
export const isWhole = ({ kind }: Edit): boolean => kind === 'put' || kind === 'draft'
export const hasPlace = ({ to, before }: Place): boolean => to !== undefined || before !== undefined

export function createLog(idField: string, versionField: string | undefined): Log {
  return {
    idField,
    versionField,
    entries: new Map(),
    changes: [],
    drafts: new Set(),
    metAt: new Map(),
    pushed: new Map(),
    removedAt: new Map(),
    moves: new Map(),
  }
}
