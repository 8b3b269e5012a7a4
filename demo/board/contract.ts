// The values that both sides need. The client takes every route's types from its handler.

/** Names the demo account. A real app would read a session here. */
export const USER_HEADER = 'x-demo-user'
export const KEY_HEADER = 'idempotency-key'
export const MAX_BODY_BYTES = 4096
export const MAX_DELAY_MS = 3000
