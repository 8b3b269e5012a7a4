import { err, ok } from 'result-query'
import { take } from '../../optimistic/model/server'

// A board is a list of lists of cards. `uid` names a row from its draft on, and the kit knows nothing of it.

export const newCard = (id, uid, listId) => ({ id, uid, listId, votes: 0, version: 0 })
export const newList = (id, uid) => ({ id, uid, votes: 0, version: 0, cards: [], cardCount: 0 })

export const copyOf = (lists) =>
  lists.map((list) => ({ ...list, cards: list.cards.map((card) => ({ ...card })) }))

/** The array that holds the row, and the row. */
export function locate(lists, uid) {
  for (const rows of [lists, ...lists.map(({ cards }) => cards)]) {
    const row = rows.find((other) => other.uid === uid)
    if (row) return { rows, row }
  }
  return {}
}

/** Makes a write in place, as the server does. Gives its row, or nothing if it cannot be made. */
export function write(lists, { kind, uid, to, before, draft }) {
  const { rows, row = kind === 'add' && structuredClone(draft) } = locate(lists, uid)
  const parent = lists.find((list) => list.uid === to)
  if (!row || (to && !parent)) return
  const target = kind === 'remove' ? [] : (parent?.cards ?? rows ?? lists)
  const anchor = target.find((other) => other.uid === before && other !== row)
  if (kind === 'vote') row.votes++
  else if (target !== rows || anchor || before === null) {
    rows?.splice(rows.indexOf(row), 1)
    target.splice(anchor ? target.indexOf(anchor) : target.length, 0, row)
  }
  if (parent) row.listId = parent.id
  for (const list of lists) list.cardCount = list.cards.length
  return row
}

/**
 * Every request waits twice: to be handled, and for its reply to arrive. This user's writes are handled
 * in the order of their calls, and pushes arrive in the order of the writes.
 */
export function createServer(calls, echoes) {
  let lastId = 0
  let version = 0
  const lists = [3, 2, 0].map((length, at) => {
    const list = newList(++lastId, `list ${at}`)
    const cards = Array.from({ length }, () => newCard(++lastId, `card ${lastId}`, list.id))
    return { ...list, cards, cardCount: length }
  })
  const [replies, reads, answers, pushes] = [[], [], [], []]
  const nextWrite = () => calls.find(({ status, isDecided }) => status === 'pending' && !isDecided)

  function apply(edit, isPushed) {
    const draft = edit.draft && { ...edit.draft, id: ++lastId }
    const row = write(lists, { ...edit, draft })
    if (!row) return
    row.version = ++version
    const { rows = [] } = locate(lists, row.uid)
    const before = rows[rows.indexOf(row) + 1]?.id ?? null
    if (isPushed)
      pushes.push({
        isBare: isPushed === 'bare',
        kind: edit.kind,
        row: structuredClone(row),
        before,
      })
    return structuredClone(row)
  }

  return {
    lists,
    pushes,
    get version() {
      return version
    },
    has: (action) =>
      action === 'decide'
        ? !!nextWrite()?.resolve
        : !!{ reply: replies, read: reads, answer: answers, push: pushes }[action].length,
    send: (call) => new Promise((resolve) => (call.resolve = resolve)),
    get: (select) => new Promise((resolve) => reads.push({ select, resolve })),
    teammate: (edit) => apply(edit, true),
    decide(verdict) {
      const call = nextWrite()
      if (!call?.resolve) return
      call.isDecided = true
      const row = verdict === 'apply' && apply(call, echoes)
      replies.push({ at: version, deliver: () => call.resolve(row ? ok(row) : err('Refused')) })
    },
    takeReply: (pick) => take(replies, pick),
    read(pick) {
      const read = take(reads, pick)
      if (read) answers.push({ ...read, data: read.select(copyOf(lists)), at: version })
    },
    takeAnswer: (pick) => take(answers, pick),
  }
}
