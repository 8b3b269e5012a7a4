// Lets the page open with no network. It always asks the server first, and leaves the API alone:
// the query cache and the outbox hold the data.
const CACHE = 'board-files'

const isOurFile = (url) => url.origin === location.origin && !url.pathname.startsWith('/api/')

async function fetchOrStored(request, key) {
  const cache = await caches.open(CACHE)
  try {
    const response = await fetch(request)
    if (response.ok) void cache.put(key, response.clone())
    return response
  } catch {
    return (await cache.match(key, { ignoreVary: true })) ?? Response.error()
  }
}

addEventListener('fetch', (event) => {
  const { request } = event
  if (request.method !== 'GET' || !isOurFile(new URL(request.url))) return
  // Every address has the same page.
  event.respondWith(fetchOrStored(request, request.mode === 'navigate' ? '/' : request))
})

// A first visit has loaded its files before this worker starts, so it sends their addresses.
let storing = Promise.resolve()

async function store(urls) {
  const cache = await caches.open(CACHE)
  // The browser has just loaded them. To ask the server again would hold up the API's requests.
  await Promise.allSettled(urls.map((url) => cache.add(new Request(url, { cache: 'force-cache' }))))
  await self.clients.claim()
}

addEventListener('install', (event) => {
  event.waitUntil(caches.open(CACHE).then((cache) => cache.add('/')))
})

addEventListener('message', (event) => {
  storing = storing.then(() => store(event.data.filter((url) => isOurFile(new URL(url)))))
  event.waitUntil(storing)
})
