// `sessionStorage` belongs to one tab, but "Duplicate tab" copies it, waiting changes and all. So
// each tab holds a lock named in its storage, and a tab that cannot get that lock is a copy.

const LOCK_KEY = 'board-tab'
/** After a reload, the page before may take a moment to let go of the lock. */
const PATIENCE_MS = 1000

/** Says whether it got the lock, and then keeps it for as long as the page lives. */
function hold(name: string): Promise<boolean> {
  return new Promise((resolve) => {
    navigator.locks
      .request(name, { signal: AbortSignal.timeout(PATIENCE_MS) }, () => {
        resolve(true)
        return new Promise(() => {})
      })
      .catch(() => resolve(false))
  })
}

/** Makes this tab the only owner of what is stored under `key`. A copied tab starts without it. */
export async function claimStored(key: string): Promise<void> {
  const inherited = sessionStorage.getItem(LOCK_KEY)
  if (inherited && (await hold(inherited))) return
  sessionStorage.removeItem(key)
  const name = crypto.randomUUID()
  sessionStorage.setItem(LOCK_KEY, name)
  await hold(name)
}
