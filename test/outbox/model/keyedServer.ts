import { ok } from 'node:assert/strict'
import { err } from 'result-query'
import { take } from '../../optimistic/model/server'

/** Stands before the rows model's server, and answers a repeated `callId` with its first reply. */
export function keyedServer(server) {
  const firstReplies = new Map()
  const [requests, replies, handled] = [[], [], []]

  function handle({ call, id, callId }, verdict) {
    if (!firstReplies.has(callId)) {
      ok(!(id >= 1000), 'A draft’s id reached the server')
      handled.push(call)
      void server.send(call, id)
      server.decide(0, verdict)
      firstReplies.set(callId, server.reply(0).result)
    }
    return structuredClone(firstReplies.get(callId))
  }

  return {
    /** The calls that got past their key, in the order in which they did. */
    handled,
    has: (action) => ({ decide: requests, reply: replies })[action]?.length ?? server.has(action),
    send: (call, id, callId) =>
      new Promise((resolve) => requests.push({ call, id, callId, resolve })),
    decide(pick, verdict) {
      const request = take(requests, pick)
      if (request) replies.push({ ...request, result: handle(request, verdict) })
    },
    reply(pick) {
      const reply = take(replies, pick)
      reply?.resolve(reply.result)
    },
    /** A connection breaks, after the write if there is such a one. */
    cut(pick) {
      const broken = take(replies, pick) ?? take(requests, pick)
      broken?.resolve(err({ type: 'Network', retryable: true }))
    },
    /** The page is gone. Its requests may still arrive, even after the next page's. */
    disconnect(arrive) {
      replies.length = 0
      if (!arrive) requests.length = 0
      return server.disconnect('refuse')
    },
  }
}
