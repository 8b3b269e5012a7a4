/**
 * What one query must show, worked out from the rules alone: the last answer that overlapped no
 * pending call, with every later call that has not failed on top, in the order of the calls.
 */
export function createOracle(data) {
  let calls = []
  let fetch
  const isPending = () => calls.some(({ call }) => call.status === 'pending')

  return {
    called(call, change) {
      calls.push({ call, change })
      if (fetch) fetch.overlapped = true
    },
    fetchStarted() {
      fetch = { overlapped: isPending() }
    },
    fetchEnded() {
      fetch = undefined
    },
    currentFetch: () => fetch,
    answered(from, answer) {
      if (from !== fetch) return
      if (!from.overlapped) calls = []
      if (!from.overlapped || data === undefined) data = answer
    },
    expected: () =>
      data &&
      calls.reduce((all, { call, change }) => (call.status === 'failed' ? all : change(all)), data),
  }
}
