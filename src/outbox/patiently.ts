import type { State } from './State.js'

const PATIENCE_MS = 5000

/** Waits for the storage, but gives nothing if that hangs. */
export function patiently<T>(state: State, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(
      () => {
        state.stalled = true
        state.report('the storage does not answer')
        resolve(undefined)
      },
      state.stalled ? 0 : PATIENCE_MS,
    )
    void work.then((value) => {
      clearTimeout(timer)
      state.stalled = false
      resolve(value)
    })
  })
}
