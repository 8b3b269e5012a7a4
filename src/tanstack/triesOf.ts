import type { Mutation } from '@tanstack/react-query'

/**
 * The promise of a running mutation's tries. It settles after the last retry and before every
 * callback, so no callback that is replaced or throws can change what it says. On a mutation that
 * has not begun, `continue()` would send it.
 */
export function triesOf(mutation: Mutation): Promise<unknown> | undefined {
  return mutation.continue?.()
}
