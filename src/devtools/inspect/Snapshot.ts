// What the panel knows of a client, as plain data. The app's own values are never copied or changed.

/** What an edit did in one query. `reasons.ts` has the words for each. */
export type Reason =
  | 'shown'
  | 'takenOut'
  | 'confirmed'
  | 'otherRow'
  | 'notHere'
  | 'filtered'
  | 'otherParent'
  | 'notInResponse'
  | 'notCached'
  | 'noData'
  | 'noList'
  | 'unknownRow'
  | 'noWhere'
  | 'noAdd'
  | 'noFill'
  | 'whichList'
  | 'whichParent'
  | 'notLoaded'
  | 'singleRow'
  | 'ignoresMove'
  | 'noAnchor'
  | 'refusedDraft'
  | 'removed'
  | 'overwritten'
  | 'threw'

export interface MutationInfo {
  readonly id: number
  /** Its key, or else its id. */
  readonly name: string
  readonly variables: unknown
  /** Missing once it has left the mutation cache. */
  readonly calledAt: number | undefined
}

/** The queries of one view in which an edit did the same. */
export interface Place {
  readonly view: string
  readonly reason: Reason
  readonly queries: string[]
}

/** A patch or a row edit. */
export interface EditInfo {
  /** The same in each snapshot. */
  readonly key: string
  /** Its place among the calls. */
  readonly order: number
  /** Such as `update 7`. */
  readonly label: string
  readonly mutation: MutationInfo
  readonly state: 'pending' | 'saved' | 'failed' | 'ended'
  readonly places: Place[]
}

export interface QueryInfo {
  readonly hash: string
  readonly name: string
  readonly isWatched: boolean
  readonly confirmed: unknown
  readonly shown: unknown
  /** The paths from an item of a list to its id. */
  readonly idPaths: readonly (readonly string[])[]
  readonly edits: { readonly edit: EditInfo; readonly reason: Reason }[]
}

/** Something that the server has said, or could be asked, and that is not on the screen yet. */
export interface HeldInfo {
  readonly query: string
  readonly kind: 'newRow' | 'copy' | 'push' | 'fetch' | 'response' | 'refetch'
  readonly rowId?: unknown
  readonly value?: unknown
  readonly waitsFor: readonly EditInfo[]
}

export interface DraftInfo {
  readonly table: string
  readonly id: unknown
  /** `undefined` while it is pending, and `null` if it was never saved. */
  readonly savedId: unknown
  /** Missing for a draft from an earlier page load. */
  readonly mutation: MutationInfo | undefined
  /** How many calls of `whenSaved` wait for it. */
  readonly waiting: number
}

export interface CallInfo {
  readonly outbox: string
  readonly callId: string
  readonly mutation: MutationInfo
  readonly state: 'queued' | 'offline' | 'held' | 'sent' | 'retrying'
  readonly canCancel: boolean
}

export interface ErrorInfo {
  readonly key: string
  /** `thrown` is from a query or a mutation that the kit did not define. */
  readonly kind: 'declared' | 'unexpected' | 'thrown'
  readonly tag: string
  readonly message: string
  readonly source: string
  readonly error: unknown
  readonly at: number
}

/** Edits, drafts and errors are listed with the newest first, and calls in the order of sending. */
export interface Snapshot {
  readonly now: number
  readonly queries: readonly QueryInfo[]
  readonly edits: readonly EditInfo[]
  /** The latest edits that are over, with the places that they had while they were pending. */
  readonly ended: readonly EditInfo[]
  readonly held: readonly HeldInfo[]
  readonly drafts: readonly DraftInfo[]
  readonly calls: readonly CallInfo[]
  readonly errors: readonly ErrorInfo[]
}
