import { Hono } from 'hono'
import { streamSSE } from 'hono/streaming'
import { z } from 'zod'
import type { ActivityService } from '../../services/activity'
import { digitsSchema } from '../../services/model'
import type { Env } from './env'
import { parse } from './input'
import { respond } from './respond'

const historySchema = z.object({ before: digitsSchema.optional() })
const feedSchema = z.object({ after: digitsSchema, skip: digitsSchema.default(0) })

export function historyRoutes(activity: ActivityService): Hono<Env> {
  return new Hono<Env>().get('/', async (c) => {
    const query = parse(historySchema, c.req.query())
    return respond(query.ok ? await activity.page(c.var.userId, query.data.before) : query)
  })
}

export function feedRoutes(activity: ActivityService): Hono<Env> {
  return new Hono<Env>().get('/', (c) => {
    const start = parse(feedSchema, c.req.query())
    if (!start.ok) return respond(start)

    const closed = new AbortController()
    c.env.outgoing.once('close', () => closed.abort())

    return streamSSE(c, async (stream) => {
      await stream.write(': connected\n\n')
      for await (const change of activity.follow(c.var.userId, start.data, closed.signal)) {
        // The status line has long gone, so a failure just ends the stream. The browser resumes it.
        if (!change.ok) return console.error('The live feed failed:', change.error.cause)
        await stream.writeSSE({ data: JSON.stringify(change.data) })
      }
    })
  })
}
