import { isDeepStrictEqual as same } from 'node:util'

const withAll = (data, changes) => changes.reduce((all, { change }) => change(all), data)

/**
 * What one query must show, worked out from the rules alone: the last response that overlapped no
 * plain call, and on top, in the order of the calls, each that has not failed and that the response
 * is not known to have.
 */
export function createOracle(data) {
  let calls = []
  let fetch
  let crossedBefore = false
  const standing = () => calls.filter(({ call }) => call.status !== 'failed')

  /** A saved call that the response agrees with still wins over an earlier one on top. */
  function land(response, saved) {
    calls = standing().reduce((kept, entry) => {
      const undone = ({ change }) => !same(change(response), entry.change(change(response)))
      const wins = same(response, entry.change(response)) && kept.some(undone)
      return !saved.includes(entry) || wins ? [...kept, entry] : kept
    }, [])
    data = response
  }

  function take({ overlapped, saved, pushes }, response) {
    const safe = withAll(
      response,
      pushes.filter(({ repeatable }) => repeatable),
    )
    const crossed = data && !overlapped && !same(safe, withAll(response, pushes))
    const waits = crossed && !crossedBefore
    crossedBefore = waits
    if (!data) land(safe, saved)
    else if (!overlapped && !waits) land(withAll(response, pushes), saved)
  }

  return {
    called(call, change) {
      calls.push({ call, change })
      if (fetch && !call.repeatable) fetch.overlapped = true
    },
    pushed(push) {
      data &&= push.change(data)
      fetch?.pushes.push(push)
    },
    reset() {
      data = fetch = undefined
    },
    fetchStarted(isPage) {
      fetch = {
        isPage,
        overlapped: calls.some(({ call }) => call.status === 'pending' && !call.repeatable),
        saved: calls.filter(({ call }) => call.status === 'saved'),
        pushes: [],
        pages: [],
      }
    },
    fetchEnded() {
      fetch = undefined
    },
    currentFetch: () => fetch,
    answered(from, answer) {
      if (from !== fetch) return
      if (!data?.pages) return take(from, answer)
      const pages = from.isPage ? [...data.pages, answer] : (from.pages = [...from.pages, answer])
      const response = { pages, pageParams: pages.map((_, page) => page) }
      if (from.isPage) data = response
      else if (pages.length === data.pages.length) take(from, response)
    },
    expected: () => data && withAll(data, standing()),
  }
}
