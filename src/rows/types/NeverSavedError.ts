/** What `whenSaved` gives for a row whose `draft` or first `put` was not saved. It has a `message`. */
export type NeverSavedError = {
  type: 'NeverSaved'
  // Apps write `{ type: 'NeverSaved' }` as one, which a required field would refuse. An optional
  // one would make `message` nullable in a union of errors, even after `'message' in error`.
  [field: `message${string}`]: string
}
