/**
 * The Result type while it is not inferred. With `queryFn: ({ signal }) => …`, TypeScript checks
 * the other options once before it looks at that function, and gives up if one fails. Only `any`
 * lets them all pass, `retryOn` and an annotated `select` alike.
 */
// oxlint-disable-next-line typescript/no-explicit-any
export type NotYetInferred = any
