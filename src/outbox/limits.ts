/** For so long a dead tab's calls are left to a new page, which may be that tab reloaded. */
export const GRACE_MS = 2000

/** The time that the server gets to finish a call whose reply was lost, before the next one. */
export const UNKNOWN_MS = 1000

/** A storage that takes longer to answer is taken to hang. */
export const PATIENCE_MS = 5000

/** For so long an ended call's record is kept. */
export const KEEP_MS = 86_400_000

/** The tries that a call gets after retryable errors. A lost connection does not count. */
export const MAX_FAILURES = 5

/** The version of the records' format. */
export const FORMAT = 1
