import type { RequestListener } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { Hono, type Next } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { tryAsync } from 'result-query/result'
import type { Services } from '../../services'
import { MAX_BODY_BYTES, USER_HEADER } from '../contract'
import { followFeed, getHistory } from './activity-routes'
import { columnRoutes, getBoard } from './column-routes'
import type { Call, Env } from './env'
import { honourKey } from './idempotency'
import { createLab, type refuse } from './lab'
import { RequestError, respond } from './respond'
import { taskRoutes } from './task-routes'

/** What may answer in place of any route. The client adds their errors to each route's own. */
export type Guards = typeof tooLarge | typeof identify | typeof noSuchRoute | typeof refuse

/** The same, for changes alone. */
export type ChangeGuards = Guards | typeof honourKey

const tooLarge = () => respond(RequestError.TooLarge())
const noSuchRoute = () => respond(RequestError.NoSuchRoute())

async function identify(c: Call, next: Next) {
  const user = await c.var.services.users.get(c.req.header(USER_HEADER) ?? '')
  if (!user.ok) return respond(user)
  c.set('userId', user.data.id)
  return next()
}

/** The JSON API, for any Node HTTP server. `delayMs` is the lab's first setting. */
export function createApi(services: Services, delayMs = 0): RequestListener {
  const api = new Hono<Env>()
  const lab = createLab(delayMs)

  api.use((c, next) => {
    c.set('services', services)
    return next()
  })
  api.use(bodyLimit({ maxSize: MAX_BODY_BYTES, onError: tooLarge }))
  api.use(identify)

  api.get('/api/lab', lab.getSettings)
  api.patch('/api/lab', lab.changeSettings)
  api.delete('/api/lab/feeds', lab.dropFeeds)
  for (const path of ['/api/board', '/api/columns/*', '/api/tasks/*', '/api/history']) {
    api.use(path, lab.interfere, honourKey)
  }
  api.use('/api/feed', lab.watchFeed)

  api.get('/api/board', getBoard)
  api.route('/api/columns', columnRoutes)
  api.route('/api/tasks', taskRoutes)
  api.get('/api/history', getHistory)
  api.get('/api/feed', followFeed)

  api.notFound(noSuchRoute)
  // Whatever a route throws becomes Unexpected, and so leaves as an id like any other crash.
  api.onError(async (error) => respond(await tryAsync({ try: () => Promise.reject(error) })))

  // This replaces the global Request and Response, and `bodyLimit` crashes if it is told not to.
  return getRequestListener(api.fetch)
}
