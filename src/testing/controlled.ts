import type { Result } from '../result/result.js'

/** One call of a `controlled` service, pending until the test ends it. */
export interface ControlledCall<Args, T, E> {
  /** What the service was called with. */
  args: Args
  /** Makes the call return this Result. */
  resolve: (result: Result<T, E>) => void
  /** Makes the call throw. */
  reject: (cause?: unknown) => void
}

/** A service whose calls the test ends. */
export interface Controlled<Args extends unknown[], T, E> {
  (...args: Args): Promise<Result<T, E>>
  /** Every call so far, in order, also those that have ended. */
  calls: ControlledCall<Args, T, E>[]
}

/**
 * Makes a fake service, with which a test decides how and in which order overlapping calls end.
 *
 * @example
 * const save = controlled<[title: string], Task, 'Duplicate'>()
 * const pending = save('Ship')
 * save.calls[0]?.resolve(err('Duplicate'))
 */
export function controlled<
  Args extends unknown[] = unknown[],
  T = unknown,
  E = unknown,
>(): Controlled<Args, T, E> {
  const calls: ControlledCall<Args, T, E>[] = []
  const service = (...args: Args): Promise<Result<T, E>> =>
    new Promise((resolve, reject) => calls.push({ args, resolve, reject }))
  return Object.assign(service, { calls })
}
