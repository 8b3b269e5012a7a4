// Makes the server slow or faulty on request. This is the one file to leave out of a real app.
import type { ServerResponse } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response'
import { Hono, type MiddlewareHandler } from 'hono'
import { ok } from 'result-query/result'
import { BoardError } from '../../services/errors'
import { labSchema, type Fault, type LabSettings } from '../contract'
import type { Env } from './env'
import { parseBody } from './input'
import { respond } from './respond'

export type Lab = {
  routes: Hono<Env>
  /** Delays a request, then lets it through or makes it fail before it changes anything. */
  interfere: MiddlewareHandler<Env>
  /** Keeps hold of a stream's connection so that it can be cut. */
  watchFeed: MiddlewareHandler<Env>
}

export function createLab(): Lab {
  const settings: LabSettings = { delayMs: 0, next: null, script: [] }
  const feeds = new Set<ServerResponse>()

  function takeFault(method: string): Fault | null {
    const { next } = settings
    settings.next = null
    const scripted = method === 'GET' ? undefined : settings.script.shift()
    return next ?? (scripted === 'refuse' ? 'refuse' : null)
  }

  return {
    routes: new Hono<Env>()
      .get('/', () => respond(ok(settings)))
      .patch('/', async (c) => {
        const change = await parseBody(labSchema.partial().strict(), c.req)
        return respond(change.ok ? ok(Object.assign(settings, change.data)) : change)
      })
      .delete('/feeds', () => {
        for (const feed of feeds) feed.destroy()
        return respond(ok())
      }),

    async interfere(c, next) {
      const fault = takeFault(c.req.method)
      if (settings.delayMs > 0) await sleep(settings.delayMs)
      switch (fault) {
        case null:
          return next()
        case 'refuse':
          return respond(BoardError.Forbidden('The server was told to refuse this request.'))
        case 'crash':
          throw new Error('The server was told to crash on this request.')
        case 'drop':
          return dropMidway(c.env.outgoing)
      }
    },

    watchFeed({ env: { outgoing } }, next) {
      feeds.add(outgoing)
      outgoing.once('close', () => feeds.delete(outgoing))
      return next()
    },
  }
}

/** A browser silently sends a request again if its connection closes before the first byte. */
function dropMidway(outgoing: ServerResponse): Response {
  outgoing.writeHead(200, { 'content-type': 'application/json', 'content-length': 64 })
  outgoing.write('{', () => outgoing.destroy())
  return RESPONSE_ALREADY_SENT
}
