/**
 * The outbox's storage. On a slow one, each write waits for `commit`, and a crash loses those that
 * still wait. A read comes after the writes before it, as in IndexedDB.
 */
export function createDisk(isSlow) {
  const texts = new Map()
  let waiting = []

  return {
    hasWork: () => waiting.length > 0,
    commit: () => waiting.shift()?.(),
    openRecords: () =>
      [...texts.values()].map((text) => JSON.parse(text)).filter((one) => !one.endedAt),
    /** For a new page. The page before it can write no more. */
    connect() {
      const own = (waiting = [])
      const inTurn = (work, waits) =>
        new Promise((resolve) => {
          if (own !== waiting) return
          if (waits) own.push(() => resolve(work()))
          else resolve(work())
        })
      return {
        getAll: () => inTurn(() => [...texts.values()], own.length),
        set: (id, text) => inTurn(() => texts.set(id, text), isSlow),
        remove: (id) => inTurn(() => texts.delete(id), isSlow),
      }
    },
  }
}
