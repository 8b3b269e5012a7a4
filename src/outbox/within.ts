import { MAX_DELAY } from '../definition/retry.js'

/** Waits for the first of these promises, but no longer than `ms`. Without any, it only waits. */
export function within<T>(ms: number, ...promises: Promise<T>[]): Promise<T | void> {
  let timer: ReturnType<typeof setTimeout>
  return Promise.race([
    ...promises,
    new Promise<void>((resolve) => (timer = setTimeout(resolve, Math.min(ms, MAX_DELAY)))),
  ]).finally(() => clearTimeout(timer))
}
