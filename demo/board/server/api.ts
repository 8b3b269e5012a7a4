import type { RequestListener } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { tryAsync } from 'result-query/result'
import type { Services } from '../../services'
import { MAX_BODY_BYTES, USER_HEADER } from '../contract'
import { feedRoutes, historyRoutes } from './activity-routes'
import type { Env } from './env'
import { createLab } from './lab'
import { RequestError, respond } from './respond'
import { taskRoutes } from './task-routes'

/** The JSON API, for any Node HTTP server. */
export function createApi(services: Services): RequestListener {
  const api = new Hono<Env>()
  const lab = createLab()

  api.use(bodyLimit({ maxSize: MAX_BODY_BYTES, onError: () => respond(RequestError.TooLarge()) }))

  api.use(async (c, next) => {
    const user = await services.users.get(c.req.header(USER_HEADER) ?? '')
    if (!user.ok) return respond(user)
    c.set('userId', user.data.id)
    return next()
  })

  api.route('/api/lab', lab.routes)
  api.use('/api/tasks/*', lab.interfere)
  api.use('/api/history', lab.interfere)
  api.use('/api/feed', lab.watchFeed)

  api.route('/api/tasks', taskRoutes(services.tasks))
  api.route('/api/history', historyRoutes(services.activity))
  api.route('/api/feed', feedRoutes(services.activity))

  api.notFound(() => respond(RequestError.NoSuchRoute()))
  // Whatever a route throws becomes Unexpected, and so leaves as an id like any other crash.
  api.onError(async (error) => respond(await tryAsync({ try: () => Promise.reject(error) })))

  // This replaces the global Request and Response, and `bodyLimit` crashes if it is told not to.
  return getRequestListener(api.fetch)
}
