// `sessionStorage` belongs to one tab, but "Duplicate tab" copies it, waiting changes and all. So
// each tab holds a lock named in its storage, and a tab that cannot get that lock is a copy.

const LOCK_KEY = 'board-tab'
/** After a reload, the page before may take a moment to let go of the lock. */
const PATIENCE_MS = 1000

/** Says whether the lock was free, and then keeps it for as long as the page lives. */
function hold(name: string): Promise<boolean> {
  return new Promise((resolve) => {
    void navigator.locks.request(name, { ifAvailable: true }, (lock) => {
      resolve(lock !== null)
      return lock && new Promise(() => {})
    })
  })
}

/** Asks twice. A request with a time limit would also run out on a page that is only slow. */
async function takeOver(name: string): Promise<boolean> {
  if (await hold(name)) return true
  await new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))
  return hold(name)
}

/** Makes this tab the only owner of what is stored under `key`. A copied tab starts without it. */
export async function claimStored(key: string): Promise<void> {
  const inherited = sessionStorage.getItem(LOCK_KEY)
  if (inherited && (await takeOver(inherited))) return
  sessionStorage.removeItem(key)
  const name = crypto.randomUUID()
  sessionStorage.setItem(LOCK_KEY, name)
  await hold(name)
}
