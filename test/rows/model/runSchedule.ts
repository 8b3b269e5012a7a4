import { deepStrictEqual, equal } from 'node:assert/strict'
import { hashKey, onlineManager } from '@tanstack/react-query'
import { applyPatch } from 'result-query'
import { settle } from '../../support/async'
import { faultOf, rowsIn, standing } from './oracle'
import { openPage } from './page'
import { createServer, newRow, STATUSES } from './server'

const WIND_DOWN = ['decide', 'reply', 'push', 'read', 'answer']
const ON_SERVER = ['decide', 'read', 'teammate']
const MAX_ROUNDS = 500

const keyOf = (name, input) => (input ? [name, { input }] : [name])

const createViews = () =>
  [
    ['list'],
    ['wrapped'],
    ['pages'],
    ['one', 1],
    ['one', 2],
    ...STATUSES.map((status) => ['byStatus', status]),
  ].map(([name, input]) => ({
    name,
    input,
    queryKey: keyOf(name, input),
    hash: hashKey(keyOf(name, input)),
    /** For each row, the newest version that the view has been told of and must not go behind. */
    knows: new Map(),
    twins: new Set(),
  }))

function editOf({ kind, status }, serial, target) {
  const id = (kind === 'add' ? 1000 : 500) + serial
  const row = newRow(id, `new ${serial}`, 100 + serial)
  if (kind === 'add' || kind === 'insert') return { kind, row, whole: row }
  const title = `Name ${serial}`
  const fields = {
    rename: { title },
    retitle: { title },
    replace: { title, status, rank: target?.rank, votes: 0 },
    move: { status },
    rank: { rank: (serial % 2 ? 1 : -1) * (100 + serial) },
  }[kind]
  return {
    kind,
    fields,
    repeatable: serial % 2 === 0,
    whole: kind === 'replace' ? { ...target, ...fields } : undefined,
  }
}

/** Runs one schedule to rest. It throws at the first thing that is wrong. */
export async function runSchedule({ steps, echoes, late, versioned }) {
  onlineManager.setOnline(true)
  const server = createServer(echoes)
  const views = createViews()
  const calls = []
  const ghosts = new Set()
  /** Storing is slow, so it stops after the last reload. */
  const storage = { reloadsLeft: steps.filter(({ action }) => action === 'reload').length }
  const viewOf = (queryKey) => views.find((view) => view.hash === hashKey(queryKey))
  const dataOf = (view) => page.client.getQueryCache().get(view.hash)?.state.data
  let page
  let serial = 0

  async function load(mounted) {
    page = await openPage(server, storage, calls, (queryKey) => viewOf(queryKey).fetch, versioned)
    page.client.getQueryCache().subscribe(({ query, action }) => {
      if (action?.type !== 'fetch') return
      const view = viewOf(query.queryKey)
      const saved = calls.filter(({ status }) => status === 'saved')
      view.fetch = { view, saved, crossed: new Set(), isLoad: !query.state.data || !!action.meta }
    })
    for (const view of mounted) page.mount(view)
    void page.client.resumePausedMutations()
  }

  /** A view has been told of a row. It may hold that back for a vote, or for a draft if it is new. */
  function tell(view, uid, at, savedBefore, isResponse) {
    const edits = standing(calls, uid)
    const hasVote = edits.some((call) => call.kind === 'vote' && !savedBefore.includes(call))
    const mayBeDraft = calls.some(
      (call) => call.kind === 'add' && call.status === 'pending' && !call.known.has(uid),
    )
    const isPatched =
      view.name === 'list' &&
      isResponse &&
      calls.some((call) => call.kind === 'retitle' && !savedBefore.includes(call))
    // Pages are stored without a row that may be a draft's. At their end, only a refetch can place it.
    const isUnplaced =
      view.name === 'pages' &&
      calls.some((call) => call.kind === 'add' && call.page !== page && !call.known.has(uid))
    if (!hasVote && !mayBeDraft && !isPatched && !isUnplaced)
      view.knows.set(uid, Math.max(at, view.knows.get(uid) ?? 0))
  }

  const actions = {
    call(step) {
      const shown = dataOf(views[0])
      const target = shown[(shown.length - 1 - step.pick + 8 * shown.length) % shown.length]
      if (!target && step.kind !== 'add') return
      // No order of a vote and a `put` that sets the votes is the right one.
      const rival = { vote: 'replace', replace: 'vote' }[step.kind]
      const clashes = rival && calls.some(({ kind, uid }) => kind === rival && uid === target.uid)
      const edit = editOf(
        clashes || (step.kind === 'replace' && target.id >= 1000) ? { kind: 'rename' } : step,
        serial++,
        target,
      )
      const { id, uid } = edit.row ?? target
      const known = new Set(shown.map((row) => row.uid))
      void page.edit.execute({
        ...edit,
        id,
        uid,
        serial: calls.push({ ...edit, id, uid, known, status: 'pending', sent: 0, page }) - 1,
      })
    },
    teammate(step) {
      const kind = { insert: 'add', replace: 'rename' }[step.kind] ?? step.kind
      server.teammate(editOf({ ...step, kind }, serial++), step.pick)
    },
    decide: ({ pick, verdict }) => server.decide(pick, verdict),
    reply({ pick }) {
      const { call, result, at } = server.reply(pick) ?? {}
      catchUp(at)
      if (call) Object.assign(call, { status: result.ok ? 'saved' : 'failed', saved: result.data })
    },
    push({ pick }) {
      const { row, removed } = server.push(versioned ? pick : 0) ?? {}
      if (!row) return
      // A limit: a late push brings back a row that only a response has removed, until its removal comes.
      const isHeld = rowsIn(views[0], dataOf(views[0])).some(({ uid }) => uid === row.uid)
      if (removed) ghosts.delete(row.uid)
      else if (!isHeld && server.willPushRemoval(row.uid)) ghosts.add(row.uid)
      applyPatch(page.client, removed ? page.rows.remove(row.id) : page.rows.put(row))
      for (const view of views) {
        // Without a `version`, the push goes on top of the response, though it may be the older.
        if (!versioned) view.fetch?.crossed.add(row.uid)
        const keepsRemoved = view.name === 'one' && removed
        if (dataOf(view) && !keepsRemoved && isNewest(row)) tell(view, row.uid, row.version, [])
      }
    },
    read: ({ pick }) => server.read(pick),
    answer({ pick }) {
      const { fetch, data, at } = server.answer(pick) ?? {}
      catchUp(at)
      if (!data || fetch !== fetch.view.fetch) return
      const { view, isLoad, saved } = fetch
      const rows = view.name === 'pages' ? data.items : rowsIn(view, data)
      if (isLoad) for (const { uid } of rows) view.twins.add(uid)
      if (view.name !== 'pages')
        for (const { uid } of rows) if (!fetch.crossed.has(uid)) tell(view, uid, at, saved, true)
    },
    poll: () => void page.client.refetchQueries({}, { cancelRefetch: false }),
    refetch({ pick }) {
      void page.client.refetchQueries({ queryKey: views[pick % views.length].queryKey })
    },
    nextPage() {
      const observer = page.observers.get(views[2])
      // A page that cancels one of TanStack's own refetches leaves stale pages, with or without the kit.
      const cancelRefetch = !storage.wasRead
      if (observer?.getCurrentResult().hasNextPage) void observer.fetchNextPage({ cancelRefetch })
    },
    mountAll: () => views.forEach(page.mount),
    offline: () => onlineManager.setOnline(false),
    online: () => onlineManager.setOnline(true),
    async reload({ verdict }) {
      const mounted = [...page.observers.keys()]
      const missed = views.filter(
        (view) => page.client.getQueryState(view.queryKey)?.fetchStatus !== 'idle',
      )
      page.close()
      storage.reloadsLeft--
      storage.wasRead = true
      const lostPushes = server.disconnect(verdict)
      for (const call of calls) if (call.status === 'pending' && call.sent) call.status = 'lost'
      // A saved patch is stored as part of the list, as one that is not repeatable is merged into it.
      for (const call of calls) if (call.status === 'saved') call.repeatable = false
      // An edit that waits for a lost draft has no row to go to.
      const isLost = (uid) => calls.some((call) => call.row?.uid === uid && call.status === 'lost')
      for (const call of calls) if (call.id >= 1000 && isLost(call.uid)) call.status = 'lost'
      // A limit: a `+ 1` on a row that no query holds may count twice in the response that brings it.
      for (const { kind, uid } of calls) if (kind === 'insert' && isLost(uid)) ghosts.add(uid)
      // Its row, if it has one, is as new to the next page as another user's.
      for (const { known } of calls) for (const uid of known) if (isLost(uid)) known.delete(uid)
      await load(mounted)
      // As an app does when its socket connects again.
      for (const { queryKey } of lostPushes ? views : missed)
        void page.client.invalidateQueries({ queryKey })
    },
  }

  /** Without a `version`, nothing could tell that a reply or a response has overtaken a push. */
  function catchUp(version) {
    while (!versioned && server.hasPushUpTo(version)) actions.push({})
  }

  /** A push is ignored where the client has a newer row, so only the newest is sure to be news. */
  function isNewest({ uid, version }) {
    return server.history.slice(version).every((rows) => {
      const row = rows.find((other) => other.uid === uid)
      return row === server.history[version].find((other) => other.uid === uid)
    })
  }

  function check(action) {
    for (const view of views.filter(dataOf)) {
      const fault = faultOf(view, dataOf(view), server.history, calls, ghosts)
      const where = `${view.hash} after ${action}`
      if (fault) throw new Error(`Wrong value: ${where} ${fault}: ${JSON.stringify(dataOf(view))}`)
    }
    for (const call of calls) {
      if (call.crash) throw call.crash
      const row =
        call.kind === 'add' &&
        call.page === page &&
        dataOf(views[0]).find(({ uid }) => uid === call.uid)
      if (row) equal(page.rows.keyOf(row), call.row.id, 'A draft changed its key')
    }
  }

  async function perform(step) {
    await actions[step.action](step)
    if (ON_SERVER.includes(step.action)) return
    await settle()
    check(step.action)
  }

  async function windDown() {
    for (let round = 0; WIND_DOWN.some(server.has); round++) {
      if (round > MAX_ROUNDS) throw new Error('A request is always left')
      for (const action of WIND_DOWN) {
        if (server.has(action)) await perform({ action, pick: 0, verdict: 'apply' })
      }
    }
  }

  await load(views.filter((_, index) => !late.includes(index)))
  try {
    await settle()
    await windDown()
    for (const step of steps) await perform(step)
    await perform({ action: 'online' })
    await perform({ action: 'mountAll' })
    await windDown()

    for (const view of views) {
      const data = dataOf(view)
      const truth = view.name === 'pages' ? server.view('list') : server.view(view.name, view.input)
      if (!truth) continue
      const loaded = [truth.page?.items ?? truth]
        .flat()
        .filter(({ id }) => id <= (data.pages?.at(-1).next ?? Infinity))
      const byId = (rows) =>
        rows.map((row) => ({ ...row, snippet: undefined })).toSorted((a, b) => a.id - b.id)
      deepStrictEqual(byId(rowsIn(view, data)), byId(loaded), `${view.hash} differs at rest`)
    }
    for (const { status, sent } of calls) {
      equal(status === 'pending', false, 'A call never ended')
      equal(sent > 1, false, 'A call was sent twice')
    }
    const predicate = (query) => Object.hasOwn(query, 'setData')
    equal(
      page.client.getQueryCache().findAll({ predicate }).length,
      0,
      'A query is intercepted at rest',
    )
    equal(page.client.isMutating() + page.client.isFetching(), 0, 'Work is left')
  } finally {
    page.close()
  }
}
