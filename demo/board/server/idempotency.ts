import { createHash } from 'node:crypto'
import type { Next } from 'hono'
import { z } from 'zod'
import { KEY_HEADER } from '../contract'
import type { Call } from './env'
import { parse } from './input'
import { respond } from './respond'

const headersSchema = z.object({
  [KEY_HEADER]: z.string().regex(/^.{1,255}$/, 'An Idempotency-Key has 1 to 255 characters.'),
})

/**
 * Runs the route of a request that has an `Idempotency-Key` in that key's transaction, and answers
 * a repeat with the first reply. So a client may send a change again when a reply is lost.
 */
export async function honourKey(c: Call, next: Next) {
  if (c.req.method === 'GET' || c.req.header(KEY_HEADER) === undefined) return next()
  const headers = parse(headersSchema, c.req.header())
  if (!headers.ok) return respond(headers)

  // The body is read first: a slow sender must not hold the write lock.
  const digest = createHash('sha256').update(Buffer.from(await c.req.arrayBuffer()))
  const request = `${c.req.method} ${c.req.path} ${digest.digest('base64')}`
  const call = { userId: c.var.userId, key: headers.data[KEY_HEADER], request }

  let crashed = false
  const reply = await c.var.services.once(call, async (services) => {
    c.set('services', services)
    await next()
    crashed = c.res.status >= 500
    if (crashed) throw new Error('A crash is rolled back, and leaves its key free for another try.')
    const { status } = c.res
    return { status, headers: [...c.res.headers], body: await c.res.clone().text() }
  })
  if (crashed) return
  // Hono would keep the route's answer, even if its transaction has failed since.
  c.res = undefined
  if (!reply.ok) return (c.res = respond(reply))
  c.res = new Response(reply.data.body || null, reply.data)
}
