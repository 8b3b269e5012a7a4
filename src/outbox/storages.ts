/** Where an outbox keeps its records. Each method may be async, and may throw. */
export interface OutboxStorage {
  /** The text of every record, in any order. */
  getAll: () => readonly string[] | PromiseLike<readonly string[]>
  set: (id: string, text: string) => unknown
  remove: (id: string) => unknown
}

/** The area is looked up at each use, because that throws where storage is blocked. */
export function webStorage(area: () => Storage, prefix: string): OutboxStorage {
  return {
    getAll: () =>
      Object.keys(area()).flatMap((key) => (key.startsWith(prefix) && area().getItem(key)) || []),
    set: (id, text) => area().setItem(prefix + id, text),
    remove: (id) => area().removeItem(prefix + id),
  }
}

const STORE = 'calls'

export function indexedDbStorage(name: string): OutboxStorage {
  let opened: Promise<IDBDatabase> | undefined

  const open = (): Promise<IDBDatabase> =>
    new Promise((resolve, reject) => {
      const request = indexedDB.open(name)
      request.onupgradeneeded = () => request.result.createObjectStore(STORE)
      request.onerror = () => reject(request.error)
      request.onsuccess = () => resolve(request.result)
    })

  async function transact<T>(work: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
    try {
      const database = await (opened ??= open())
      // An open connection would keep the app from deleting the database.
      database.onversionchange = database.onclose = () => {
        database.close()
        opened = undefined
      }
      const transaction = database.transaction(STORE, 'readwrite', { durability: 'strict' })
      const request = work(transaction.objectStore(STORE))
      // Otherwise it commits only once this page has heard of the request's success.
      transaction.commit()
      return await new Promise((resolve, reject) => {
        transaction.oncomplete = () => resolve(request.result)
        transaction.onabort = () => reject(transaction.error)
      })
    } catch (error) {
      opened = undefined
      throw error
    }
  }

  return {
    getAll: () => transact<string[]>((store) => store.getAll()),
    set: (id, text) => transact((store) => store.put(text, id)),
    remove: (id) => transact((store) => store.delete(id)),
  }
}
