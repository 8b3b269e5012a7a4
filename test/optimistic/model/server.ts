import { err, ok } from 'result-query'
import { FIRST_ROWS, pageOf, teammatesRow, VIEWS } from './world'

const REPLIES = {
  apply: ok(),
  refuse: err({ type: 'Refused' }),
  busy: err({ type: 'Busy', retryable: true }),
}

/** Removes and gives one item, or nothing from an empty list. */
export const take = (list, pick) => list.splice(pick % (list.length || 1), 1)[0]

/** A server on which every request waits twice: to be handled, and for its reply to arrive. */
export function createServer() {
  let rows = FIRST_ROWS
  const [writes, replies, reads, answers, pushes] = [[], [], [], [], []]

  return {
    view: (name, pageCount) => VIEWS[name](rows, pageCount),
    isBusy: () => [writes, replies, reads, answers, pushes].some((list) => list.length),
    send: (call) => new Promise((resolve) => writes.push({ call, resolve })),
    get: (name, fetch, page) =>
      new Promise((resolve) => reads.push({ name, fetch, page, resolve })),
    teammate(repeatable) {
      const change = teammatesRow(200 + rows.filter(({ id }) => id >= 200).length)
      rows = change(rows)
      pushes.push({ change, repeatable })
    },
    push: () => pushes.shift(),
    decide(pick, verdict) {
      const write = take(writes, pick)
      if (!write) return
      if (verdict === 'apply') rows = write.call.changes.list(rows)
      replies.push({ ...write, verdict })
    },
    reply(pick) {
      const reply = take(replies, pick)
      reply?.resolve(REPLIES[reply.verdict])
      return reply
    },
    read(pick) {
      const read = take(reads, pick)
      if (!read) return
      const data = read.name === 'pages' ? pageOf(rows, read.page) : VIEWS[read.name](rows)
      answers.push({ ...read, data: structuredClone(data) })
    },
    answer(pick) {
      const answer = take(answers, pick)
      answer?.resolve(ok(answer.data))
      return answer
    },
  }
}
