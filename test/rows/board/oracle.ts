import { copyOf, locate, write } from './server'

// What the board may show. It knows nothing of logs.

export const textOf = (lists) =>
  lists
    .map(
      ({ uid, votes, cards }) =>
        `${uid}+${votes} [${cards.map((card) => `${card.uid}+${card.votes}`).join()}]`,
    )
    .join(' ')

const standing = (calls) => calls.filter(({ status }) => status !== 'failed')

/** Without a teammate there is one right board: that at the last rest, with each call since in turn. */
export function expectedOf(atRest, calls) {
  const lists = copyOf(atRest)
  const failing = standing(calls).filter((call) => !write(lists, call))
  // A move of a card that has gone with its list is about to be refused. Until then it may show.
  return failing.some(({ kind, uid }) => kind === 'move' && locate(atRest, uid).row)
    ? undefined
    : lists
}

/** What is wrong with the board whatever a teammate has done meanwhile, if anything. */
export function faultOf(lists, calls, touched) {
  const uids = [...lists, ...lists.flatMap(({ cards }) => cards)].map(({ uid }) => uid)
  if (new Set(uids).size < uids.length) return 'shows a row twice'
  if (lists.some(({ cards, cardCount }) => cards.length !== cardCount)) return 'has a wrong count'

  const lastOf = new Map(
    standing(calls)
      .filter(({ kind }) => kind !== 'vote')
      .map((call) => [call.uid, call]),
  )
  for (const { uid, kind, to, status } of lastOf.values()) {
    if (calls.some((call) => call.uid === uid && call.draft && call.status === 'failed')) continue
    const { rows, row } = locate(lists, uid)
    const parent = lists.find((list) => list.uid === to)
    if (kind === 'remove' && row) return `shows the removed ${uid}`
    if (kind === 'remove' || !parent || (touched.has(uid) && (status !== 'pending' || !row))) {
      continue
    }
    if (rows !== parent.cards || row.listId !== parent.id) return `lacks ${uid} in ${to}`
  }
}
