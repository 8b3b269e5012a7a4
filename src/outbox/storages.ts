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
      Object.keys(area())
        .filter((key) => key.startsWith(prefix))
        .map((key) => area().getItem(key)!),
    set: (id, text) => area().setItem(prefix + id, text),
    remove: (id) => area().removeItem(prefix + id),
  }
}

export function indexedDbStorage(name: string): OutboxStorage {
  let opened: Promise<IDBDatabase> | undefined

  async function transact<T>(work: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
    try {
      const database = await (opened ??= new Promise((resolve, reject) => {
        const request = indexedDB.open(name)
        request.onupgradeneeded = () => request.result.createObjectStore('calls')
        request.onsuccess = () => resolve(request.result)
        request.onerror = () => reject(request.error)
      }))
      // An open connection would keep the app from deleting the database.
      database.onversionchange = () => {
        database.close()
        opened = undefined
      }
      return await new Promise((resolve, reject) => {
        const transaction = database.transaction('calls', 'readwrite', { durability: 'strict' })
        const request = work(transaction.objectStore('calls'))
        transaction.oncomplete = () => resolve(request.result)
        transaction.onabort = () => reject(transaction.error)
        // Otherwise it commits only once this page has heard of the request's success.
        transaction.commit()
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
