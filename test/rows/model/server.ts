import { err, ok } from 'result-query'
import { take } from '../../optimistic/model/server'

export const STATUSES = ['todo', 'done']
const PAGE_SIZE = 2

/** `uid` names a row from its draft on. The kit knows nothing of it. */
export const newRow = (id, uid, rank) => ({
  id,
  uid,
  title: 'New',
  status: 'todo',
  rank,
  votes: 0,
  version: 0,
})

/** The rows of `wrapped` and of `one` each have a field that no other view has. */
function viewOf(rows, name, input) {
  if (name === 'list') return rows
  if (name === 'wrapped') return { page: { items: rows.map((row) => ({ ...row, snippet: '…' })) } }
  if (name === 'one')
    return rows.filter(({ id }) => id === input).map((row) => ({ ...row, body: '…' }))[0]
  if (name === 'byStatus') {
    return rows.filter(({ status }) => status === input).sort((a, b) => a.rank - b.rank)
  }
  const rest = rows.filter(({ id }) => id > input)
  const items = rest.slice(0, PAGE_SIZE)
  return { items, next: rest.length > PAGE_SIZE ? items.at(-1).id : null }
}

/**
 * One table, on which every request waits twice: to be handled, and for its reply to arrive. Pushes
 * arrive in any order. `history` has the rows after each write, and a row's version is its index.
 */
export function createServer(echoes) {
  const history = [[1, 2, 3].map((id) => newRow(id, `first ${id}`, id))]
  const [writes, replies, reads, answers, pushes] = [[], [], [], [], []]
  const rows = () => history.at(-1)
  let lastId = 3

  /** Gives the row as the write left it, or nothing if there is no such row. */
  function write(edit, id, isPushed) {
    const old = edit.row
      ? { ...edit.row, id: edit.kind === 'add' ? ++lastId : edit.row.id }
      : rows().find((row) => row.id === id)
    if (!old) return
    const votes = old.votes + (edit.kind === 'vote' ? 1 : 0)
    const row = { ...old, ...edit.fields, votes, version: history.length }
    const others = rows().filter((other) => other.id !== row.id)
    history.push(edit.kind === 'remove' ? others : [...others, row].sort((a, b) => a.id - b.id))
    if (isPushed) pushes.push({ row, removed: edit.kind === 'remove' })
    return row
  }

  function decide(request, verdict, isPushed) {
    const row = verdict === 'apply' && write(request.call, request.id, isPushed)
    if (row) request.call.appliedAt = row.version
    return row ? ok({ ...row }) : err({ type: 'Refused' })
  }

  return {
    history,
    view: (name, input) => viewOf(rows(), name, input),
    has: (action) =>
      ({ decide: writes, reply: replies, read: reads, answer: answers, push: pushes })[action]
        .length,
    send(call, id) {
      call.sent++
      return new Promise((resolve) => writes.push({ call, id, resolve }))
    },
    get: (name, input, fetch) =>
      new Promise((resolve) => reads.push({ name, input, fetch, resolve })),
    teammate(edit, pick) {
      write(edit, rows()[pick % rows().length]?.id, true)
    },
    decide(pick, verdict) {
      const request = take(writes, pick)
      if (request)
        replies.push({
          ...request,
          result: decide(request, verdict, echoes),
          at: history.length - 1,
        })
    },
    reply(pick) {
      const reply = take(replies, pick)
      reply?.resolve(reply.result)
      return reply
    },
    read(pick) {
      const read = take(reads, pick)
      if (!read) return
      const data = viewOf(
        rows().map((row) => ({ ...row })),
        read.name,
        read.input,
      )
      answers.push({ ...read, data, at: history.length - 1 })
    },
    answer(pick) {
      const answer = take(answers, pick)
      answer?.resolve(answer.data ? ok(answer.data) : err({ type: 'NotFound' }))
      return answer
    },
    push(pick) {
      const push = take(pushes, pick)
      return push && { ...push, row: { ...push.row } }
    },
    /** Whether a push is under way that is no newer than this version. */
    hasPushUpTo: (version) => pushes[0]?.row.version <= version,
    willPushRemoval: (uid) => pushes.some(({ row, removed }) => removed && row.uid === uid),
    /** Every connection breaks. Gives whether pushes were lost. */
    disconnect(verdict) {
      for (const request of writes) decide(request, verdict, false)
      const lost = pushes.length > 0
      for (const list of [writes, replies, reads, answers, pushes]) list.length = 0
      return lost
    },
  }
}
