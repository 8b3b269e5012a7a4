import { IDBFactory } from 'fake-indexeddb'
import { vi } from 'vitest'
import { openApp } from './app'

/** Its items are its own keys, as in a real `Storage`. */
function webStorage() {
  return Object.create({
    getItem(key) {
      return this[key] ?? null
    },
    setItem(key, text) {
      this[key] = text
    },
    removeItem(key) {
      delete this[key]
    },
  })
}

/** Exclusive Web Locks. `managerFor(tab)` is one tab's `navigator.locks`. */
function webLocks() {
  const lines = new Map()
  const lineOf = (name) => lines.get(name) ?? lines.set(name, []).get(name)

  function leave(line, request) {
    const index = line.indexOf(request)
    if (index >= 0) line.splice(index, 1)
    if (index === 0) line[0]?.grant()
  }

  return {
    held: () => [...lines].filter(([, line]) => line.length).map(([name]) => name),
    dropAllOf(tab) {
      for (const line of lines.values()) {
        for (const request of line.filter((one) => one.tab === tab).reverse()) leave(line, request)
      }
    },
    managerFor: (tab) => ({
      async request(name, { ifAvailable }, callback) {
        const line = lineOf(name)
        if (tab.isDead) return new Promise(() => {})
        if (ifAvailable && line.length) return callback(null)
        const request = { tab }
        await new Promise((grant) => {
          request.grant = grant
          if (line.push(request) === 1) grant()
        })
        await callback({ name })
        leave(line, request)
      },
    }),
  }
}

/**
 * What the tabs of one browser share. An outbox takes its tab's own globals when it is created, so
 * several tabs can run side by side. test/browser/outbox has the real thing.
 */
export function fakeBrowser({ hasLocks = true } = {}) {
  const locks = webLocks()
  const channels = new Set()
  const shared = {
    document: {},
    indexedDB: new IDBFactory(),
    localStorage: webStorage(),
    sessionStorage: webStorage(),
    location: { reload: vi.fn() },
  }
  for (const [name, value] of Object.entries(shared)) vi.stubGlobal(name, value)

  function openTab(storage, options) {
    const tab = { isDead: false }
    const window = new EventTarget()
    vi.stubGlobal('addEventListener', window.addEventListener.bind(window))
    vi.stubGlobal('navigator', hasLocks ? { locks: locks.managerFor(tab) } : {})
    vi.stubGlobal(
      'BroadcastChannel',
      class {
        constructor(readonly name) {
          channels.add(this)
        }
        tab = tab
        close = () => channels.delete(this)
        postMessage(data) {
          for (const other of channels) {
            if (other === this || other.name !== this.name || tab.isDead) continue
            queueMicrotask(() => other.tab.isDead || other.onmessage({ data }))
          }
        }
      },
    )
    const app = openApp(storage, options)
    return {
      ...app,
      fire: (type, fields) => window.dispatchEvent(Object.assign(new Event(type), fields)),
      kill() {
        app.crash()
        tab.isDead = true
        locks.dropAllOf(tab)
      },
    }
  }

  return { ...shared, locks, openTab }
}
