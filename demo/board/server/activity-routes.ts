import { streamSSE } from 'hono/streaming'
import type { Result, UnexpectedError } from 'result-query/result'
import { z } from 'zod'
import { digitsSchema } from '../../services/model'
import type { Call } from './env'
import { parse } from './input'
import { respond } from './respond'

const historySchema = z.object({ before: digitsSchema.optional() })
const feedSchema = z.object({
  after: digitsSchema,
  skip: digitsSchema.default(0),
  /** Asks for `columns` events too. A client that does not expect them would take them for changes. */
  columns: z.string().optional(),
})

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
    async function relay(feed: AsyncIterable<Result<unknown, UnexpectedError>>, event?: string) {
      for await (const item of feed) {
        // The status line has long gone, so a failure just ends the stream. The browser resumes it.
        if (!item.ok) return console.error('The live feed failed:', item.error.cause)
        await stream.writeSSE({ event, data: JSON.stringify(item.data) })
      }
    }

    await stream.write(': connected\n\n')
    const feeds = [relay(services.activity.follow(userId, start.data, closed.signal))]
    if (start.data.columns !== undefined) {
      feeds.push(relay(services.columns.follow(closed.signal), 'columns'))
    }
    await Promise.race(feeds)
  })
}
