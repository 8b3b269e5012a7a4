import { deepStrictEqual, equal } from 'node:assert/strict'
import { QueryClient, QueryObserver } from '@tanstack/react-query'
import { applyPatch, createQueryFactories, defineRows, ok } from 'result-query'
import { settle } from '../../support/async'
import { expectedOf, faultOf, textOf } from './oracle'
import { copyOf, createServer, newCard, newList } from './server'

const WIND_DOWN = ['decide', 'reply', 'push', 'read', 'answer']
const ON_SERVER = ['decide', 'read', 'teammate']
const MAX_ROUNDS = 500

const vote = ({ votes }) => ({ votes: votes + 1 })
const withoutCards = ({ cards: _cards, cardCount: _count, ...list }) => list

/** A board, and a sidebar that has its lists without their cards. */
function openPage(server, calls, refetch) {
  const forever = { gcTime: Infinity, staleTime: Infinity }
  const client = new QueryClient({ defaultOptions: { queries: forever, mutations: forever } })
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const query = (name, select) =>
    defineQuery({
      queryKey: [name],
      queryFn: () => server.get(select),
      initialData: select(copyOf(server.lists)),
    })
  const board = query('board', (lists) => ({ lists }))
  const sidebar = query('sidebar', (lists) => lists.map(withoutCards))
  const fill = (list) => ({ ...list, cards: [], cardCount: 0 })
  const lists = defineRows({ version: 'version' })
    .in(board, { at: 'lists', order: 'manual', fill, refetch })
    .in(sidebar, { order: 'manual' })
  const cards = defineRows({ version: 'version' }).refers('listId', lists).in(board, {
    at: 'lists.*.cards',
    parent: lists,
    order: 'manual',
    count: 'lists.*.cardCount',
    refetch,
  })
  const tableOf = (uid) => (uid.startsWith('list') ? lists : cards)

  const edit = defineMutation({
    async mutationFn(serial) {
      const call = calls[serial]
      const { id, to, before } = call.ids
      const rows = tableOf(call.uid)
      // A refused anchor is only a missing one.
      if (before) await rows.whenSaved(before, ok)
      const send = () =>
        call.draft ? server.send(call) : rows.whenSaved(id, () => server.send(call))
      return to ? lists.whenSaved(to, send) : send()
    },
    optimistic(serial) {
      const { kind, uid, draft, ids } = calls[serial]
      const { id, ...place } = ids
      const rows = tableOf(uid)
      if (kind === 'add' && rows === cards) return [cards.draft(draft, place)]
      if (kind === 'add') {
        return [lists.draft(withoutCards(draft), { ...place, saved: withoutCards })]
      }
      if (kind === 'move') return [rows.move(id, place)]
      return [kind === 'vote' ? rows.update(id, vote) : rows.remove(id)]
    },
    onSettled(_data, error, serial) {
      if (error?.type === 'Unexpected') calls[serial].crash = error
      calls[serial].status = error ? 'failed' : 'saved'
    },
  })
  const stops = [board, sidebar].map(({ options }) =>
    new QueryObserver(client, options).subscribe(() => {}),
  )
  return { client, edit, tableOf, stops }
}

/** An edit of these lists, as a user who sees them would make it. Recent rows are picked most. */
function editOf({ kind, of, row: rowPick, list: listPick, anchor }, lists, serial) {
  const choose = (rows, pick) =>
    pick < 3 ? rows.toSorted((a, b) => b.id - a.id)[0] : rows[pick % rows.length]
  const parent = of === 'card' ? choose(lists, listPick) : undefined
  if (of === 'card' && !parent) return
  const siblings = parent?.cards ?? lists
  const uid = `${of} new ${serial}`
  const draft =
    kind === 'add' &&
    (parent ? newCard(1000 + serial, uid, parent.id) : newList(1000 + serial, uid))
  const row = draft || choose(parent ? lists.flatMap(({ cards }) => cards) : lists, rowPick)
  if (!row) return
  if (kind === 'vote' || kind === 'remove') return { kind, uid: row.uid, ids: { id: row.id } }
  const others = siblings.filter((other) => other !== row)
  const next = others[anchor % (others.length + 1)]
  return {
    kind,
    uid: row.uid,
    draft: draft || undefined,
    to: parent?.uid,
    before: next?.uid ?? null,
    ids: { id: row.id, to: parent?.id, before: next?.id ?? null },
  }
}

/** Runs one schedule to rest. It throws at the first thing that is wrong. */
export async function runSchedule({ steps, echoes, pushesRows, hasTeammate, refetch, isCalm }) {
  const calls = []
  const server = createServer(calls, echoes)
  const { client, edit, tableOf, stops } = openPage(server, calls, refetch)
  const shown = () => client.getQueryData(['board']).lists
  /** The board at the last rest, the first call since, and the rows that a teammate has changed since. */
  let rest = { lists: copyOf(server.lists), from: 0, touched: new Set() }
  let serial = 0

  function push() {
    const { kind, row, before, isBare } = server.pushes.shift() ?? {}
    if (!row) return
    const rows = tableOf(row.uid)
    const place = kind === 'vote' || isBare ? undefined : { to: row.listId, before }
    if (kind === 'remove') applyPatch(client, rows.remove(row.id))
    else if (kind === 'move' && place && !pushesRows) applyPatch(client, rows.move(row.id, place))
    else applyPatch(client, rows.put(withoutCards(row), place))
  }

  function pushUpTo(version) {
    while (server.pushes[0]?.row.version <= version) push()
  }

  const actions = {
    call(step) {
      const call = editOf(step, shown(), serial++)
      if (call) void edit.execute(calls.push({ ...call, status: 'pending' }) - 1)
    },
    teammate(step) {
      const change = hasTeammate && editOf(step, server.lists, serial++)
      // A limit: with neither a refetch nor echoes, a teammate's `+ 1` can pass for this user's.
      if (change?.kind === 'vote' && !refetch && !echoes) return
      if (change && server.teammate(change)) rest.touched.add(change.uid)
    },
    decide: ({ verdict }) => server.decide(verdict),
    reply({ pick }) {
      const reply = server.takeReply(pick)
      // With no refetch, nothing could tell that a push is older than a write which is saved.
      if (!refetch) pushUpTo(reply?.at)
      reply?.deliver()
    },
    push,
    read: ({ pick }) => server.read(pick),
    answer({ pick }) {
      const answer = server.takeAnswer(pick)
      // A bare move has no version, so nothing could tell that a response has overtaken it.
      if (!pushesRows || isCalm) pushUpTo(answer?.at)
      answer?.resolve(ok(answer.data))
    },
    poll: () => void client.refetchQueries({}, { cancelRefetch: false }),
    async rest() {
      for (let round = 0; WIND_DOWN.some(server.has); round++) {
        if (round > MAX_ROUNDS) throw new Error('A request is always left')
        for (const action of WIND_DOWN) {
          if (server.has(action)) await perform({ action, pick: 0, verdict: 'apply' })
        }
      }
      equal(textOf(shown()), textOf(server.lists), 'The board differs at rest')
      const idsOf = (lists) =>
        lists.map(({ id, cards }) => [id, cards.map((card) => [card.id, card.listId])])
      deepStrictEqual(idsOf(shown()), idsOf(server.lists), 'An id differs at rest')
      deepStrictEqual(
        client.getQueryData(['sidebar']).map(({ id }) => id),
        server.lists.map(({ id }) => id),
        'The sidebar differs at rest',
      )
      rest = { lists: copyOf(server.lists), from: calls.length, touched: new Set() }
    },
  }

  function check(action) {
    const since = calls.slice(rest.from)
    const text = textOf(shown())
    const expected = textOf((!rest.touched.size && expectedOf(rest.lists, since)) || shown())
    const fault = text === expected ? faultOf(shown(), since, rest.touched) : `is not ${expected}`
    if (fault) throw new Error(`Wrong value: after ${action}, ${text} ${fault}`)
    if (client.getQueryData(['sidebar']).some((list) => 'cards' in list)) {
      throw new Error('Wrong value: the sidebar has cards')
    }
    for (const { crash } of since) if (crash) throw crash
  }

  async function perform(step) {
    await actions[step.action](step)
    if (ON_SERVER.includes(step.action)) return
    await settle()
    check(step.action)
  }

  try {
    for (const step of [...steps, { action: 'rest' }]) await perform(step)
    equal(
      calls.some(({ status }) => status === 'pending'),
      false,
      'A call never ended',
    )
    equal(client.isMutating() + client.isFetching(), 0, 'Work is left')
    const intercepted = client
      .getQueryCache()
      .findAll({ predicate: (query) => Object.hasOwn(query, 'setData') })
    equal(intercepted.length, 0, 'A query is intercepted at rest')
  } finally {
    for (const stop of stops) stop()
  }
}
