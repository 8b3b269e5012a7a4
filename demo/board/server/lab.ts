// Makes the server slow or faulty on request. This is the one file to leave out of a real app.
import type { ServerResponse } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response'
import type { Next } from 'hono'
import { ok } from 'result-query/result'
import { z } from 'zod'
import { BoardError } from '../../services/errors'
import { MAX_DELAY_MS } from '../contract'
import type { Call } from './env'
import { parseBody } from './input'
import { respond } from './respond'

const faultSchema = z.enum(['refuse', 'crash', 'drop', 'lose'])
export type Fault = z.infer<typeof faultSchema>

const labSchema = z.object({
  delayMs: z.int().min(0).max(MAX_DELAY_MS),
  /** What happens to the next request for the board. `lose` carries it out, and drops its reply. */
  next: faultSchema.nullable(),
  /** What happens to each of the coming changes, in the order they arrive. */
  script: z.array(z.enum(['accept', 'refuse'])).max(50),
})
export type LabSettings = z.infer<typeof labSchema>

export type Lab = ReturnType<typeof createLab>

export const refuse = () =>
  respond(BoardError.Forbidden('The server was told to refuse this request.'))

export function createLab(delayMs: number) {
  const settings: LabSettings = { delayMs, next: null, script: [] }
  const feeds = new Set<ServerResponse>()

  function takeFault(method: string): Fault | null {
    const { next } = settings
    settings.next = null
    const scripted = method === 'GET' ? undefined : settings.script.shift()
    return next ?? (scripted === 'refuse' ? 'refuse' : null)
  }

  return {
    getSettings: () => respond(ok(settings)),

    changeSettings: async ({ req }: Call) => {
      const change = await parseBody(labSchema.partial().strict(), req)
      return change.ok ? respond(ok(Object.assign(settings, change.data))) : respond(change)
    },

    dropFeeds: () => {
      for (const feed of feeds) feed.destroy()
      return respond(ok())
    },

    /** Delays a request, then lets it through or makes it fail. */
    interfere: async (c: Call, next: Next) => {
      const fault = takeFault(c.req.method)
      if (settings.delayMs > 0) await sleep(settings.delayMs)
      switch (fault) {
        case null:
          return next()
        case 'refuse':
          return refuse()
        case 'crash':
          throw new Error('The server was told to crash on this request.')
        case 'drop':
          return dropMidway(c.env.outgoing)
        case 'lose':
          await next()
          c.res = undefined
          c.res = dropMidway(c.env.outgoing)
      }
    },

    /** Keeps hold of a stream's connection so that it can be cut. */
    watchFeed: ({ env: { outgoing } }: Call, next: Next) => {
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
