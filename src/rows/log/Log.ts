import type { Id, Row } from '../Row.js'

// A *log* is what one client knows of a table's edited rows. A *change* is an edit in a mutation. A
// *copy* is a row as some query got it. All times are of one counter for each client.
// docs/architecture.md has the rules that are numbered here.

/** Where an edit puts its row: in the list of the parent `to`, in front of the row `before`. */
export interface Place {
  to?: Id | null | undefined
  before?: Id | null | undefined
}

/** What the app asks for. `set` is an `update` with fields, and `compute` one with a function. */
export interface Edit extends Place {
  readonly kind: 'put' | 'draft' | 'set' | 'compute' | 'move' | 'remove'
  /** The whole row of a `put` or a `draft`, or the fields of a `set` or a `move`. */
  row?: Row | undefined
  readonly compute?: ((row: Row) => Row) | undefined
  /** The fields that `saved` made of the mutation's data. */
  reply?: Row | undefined
}

/** What an edit does to the row as that is known at the time. */
export interface Effect {
  /** The client knew of no such row. */
  readonly isNew: boolean
  readonly fields: Row
}

export interface Change extends Edit, Effect {
  entry: Entry
  /** Its place among the calls. */
  readonly order: number
  calledAt: number
  /** Infinite while it is pending. */
  savedAt: number
  /** A push was taken for this move, and left out. If it fails, that push was someone else's. */
  isEchoed?: boolean
}

/** When a copy's fetch began, and when it arrived. */
export interface Times {
  readAt: number
  seenAt: number
}

export interface Copy {
  readonly row: Row
  readonly readAt: number
}

/** All that is known of one edited row. */
export interface Entry {
  readonly id: Id
  /** The id that it had as a draft, once it has another. */
  draftId?: Id
  changes: Change[]
  /** The newest copy of which it is known which function edits it has. */
  base?: Copy | undefined
  /** The row as a list without `fill` last had it. The base may have a wider view's fields. */
  listed?: Row
}

export interface Log {
  readonly versionField: string | undefined
  readonly entries: Map<Id, Entry>
  /** In the order of the calls. A refused one is taken out. */
  changes: Change[]
  /** While a draft is pending: when each id was first met, or 0 if it cannot be a draft's. */
  readonly metAt: Map<Id, number>
  // The rest outlasts the entries, up to a fixed number of rows.
  /** What was last pushed of each row. */
  readonly pushed: Map<Id, Row>
  readonly removedAt: Map<Id, number>
  /** This client's latest moves, which may yet come back as pushes. */
  moves: Change[]
}

export const isPending = ({ savedAt }: Change): boolean => savedAt === Infinity
export const isSaved = (change: Change): boolean => !isPending(change)
export const isPendingDraft = (change: Change): boolean =>
  change.kind === 'draft' && isPending(change)
export const isWhole = ({ kind }: Edit): boolean => kind === 'put' || kind === 'draft'
export const isRemoval = ({ kind }: Edit): boolean => kind === 'remove'
export const hasPlace = ({ to, before }: Place): boolean => to !== undefined || before !== undefined

export function createLog(versionField: string | undefined): Log {
  return {
    versionField,
    entries: new Map(),
    changes: [],
    metAt: new Map(),
    pushed: new Map(),
    removedAt: new Map(),
    moves: [],
  }
}
