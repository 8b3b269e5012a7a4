import { streamSSE } from 'hono/streaming'
import { z } from 'zod'
import { digitsSchema } from '../../services/model'
import type { Call } from './env'
import { parse } from './input'
import { respond } from './respond'

const historySchema = z.object({ before: digitsSchema.optional() })
const feedSchema = z.object({ after: digitsSchema, skip: digitsSchema.default(0) })

export async function getHistory({ req, var: { services, userId } }: Call) {
  const query = parse(historySchema, req.query())
  if (!query.ok) return respond(query)
  return respond(await services.activity.page(userId, query.data.before))
}

export function followFeed(c: Call): Response {
  const { services, userId } = c.var
  const start = parse(feedSchema, c.req.query())
  if (!start.ok) return respond(start)

  const closed = new AbortController()
  c.env.outgoing.once('close', () => closed.abort())

  return streamSSE(c, async (stream) => {
    await stream.write(': connected\n\n')
    for await (const change of services.activity.follow(userId, start.data, closed.signal)) {
      // The status line has long gone, so a failure just ends the stream. The browser resumes it.
      if (!change.ok) return console.error('The live feed failed:', change.error.cause)
      await stream.writeSSE({ data: JSON.stringify(change.data) })
    }
  })
}
