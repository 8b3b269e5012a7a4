import { deepStrictEqual, equal, ok } from 'node:assert/strict'
import { hashKey, onlineManager } from '@tanstack/react-query'
import { applyPatch, createQueryFactories } from 'result-query'
import { createOutbox, queued } from 'result-query/outbox'
import { vi } from 'vitest'
import { faultOf, rowsIn } from '../../rows/model/oracle'
import { openPage } from '../../rows/model/page'
import { createServer, newRow, STATUSES } from '../../rows/model/server'
import { settle } from '../../support/async'
import { createDisk } from './disk'
import { keyedServer } from './keyedServer'

const WIND_DOWN = ['decide', 'reply', 'push', 'read', 'answer']
const ON_SERVER = ['decide', 'read', 'teammate']
const MAX_ROUNDS = 500

/** How fresh a view must be is the rows model's concern, so these know of no version. */
const VIEWS = [['list'], ['one', 1], ...STATUSES.map((status) => ['byStatus', status])].map(
  ([name, input]) => {
    const queryKey = input ? [name, { input }] : [name]
    return { name, input, hash: hashKey(queryKey), knows: new Map(), twins: new Set() }
  },
)

function editOf({ kind, status }, serial) {
  if (kind === 'add') return { kind, row: newRow(1000 + serial, `new ${serial}`, 100 + serial) }
  const fields = {
    rename: { title: `Name ${serial}` },
    move: { status },
    rank: { rank: (serial % 2 ? 1 : -1) * (100 + serial) },
  }[kind]
  return { kind, fields }
}

/** Runs one schedule to rest, under fake timers. It throws at the first thing that is wrong. */
export async function runSchedule({ steps, echoes, slowDisk }) {
  onlineManager.setOnline(true)
  const server = createServer(echoes)
  const keyed = keyedServer(server)
  const disk = createDisk(slowDisk)
  const cache = { reloadsLeft: steps.filter(({ action }) => action === 'crash').length }
  const calls = []
  const ghosts = new Set()
  /** Rows of calls whose end the cache stored, but the log did not. They may show an edit twice. */
  const repeated = new Set()
  const problems = []
  const dataOf = ({ hash }) => page.client.getQueryCache().get(hash)?.state.data
  let page
  let serial = 0

  async function load() {
    const opened = await openPage(server, cache, calls, () => {})
    const edit = createQueryFactories(opened.client).defineMutation({
      mutationKey: ['queued'],
      mutationFn: queued(
        ({ index, kind, id }, { callId }) =>
          kind === 'add'
            ? keyed.send(calls[index], undefined, callId)
            : opened.rows.whenSaved(id, (savedId) => keyed.send(calls[index], savedId, callId)),
        { idempotent: true },
      ),
      optimistic: opened.edit.options.optimistic,
      onSettled(saved, error, { index }) {
        if (page?.edit !== edit) return
        Object.assign(calls[index], { status: error ? 'failed' : 'saved', saved, error })
      },
    })
    const outbox = createOutbox(opened.client, {
      name: 'model',
      mutations: [edit],
      storage: disk.connect(),
      onStorageError: (error) => /does not answer/.test(error) || problems.push(error),
    })
    page = { ...opened, edit, outbox }
    await outbox.ready
    for (const view of VIEWS) page.mount(view)
  }

  function close() {
    const { outbox, close: unmount } = page
    page = undefined
    unmount()
    disk.connect()
    vi.clearAllTimers()
    void outbox.close()
  }

  const actions = {
    call(step) {
      const shown = dataOf(VIEWS[0]).filter(({ uid }) => !repeated.has(uid))
      const target = shown[(shown.length - 1 - step.pick + 8 * shown.length) % shown.length]
      if (step.kind !== 'add' && !target) return
      const edit = editOf(step, serial++)
      const { id, uid } = edit.row ?? target
      const index = calls.push({ ...edit, id, uid, status: 'pending', sent: 0 }) - 1
      void page.edit.execute({ ...edit, id, index })
    },
    teammate: (step) => server.teammate(editOf(step, serial++), step.pick),
    commit: disk.commit,
    decide: ({ pick, verdict }) => keyed.decide(pick, verdict),
    reply: ({ pick }) => keyed.reply(pick),
    cut: ({ pick }) => keyed.cut(pick),
    /** Past any back-off and time-out. The disk keeps up, as one that hangs is another matter. */
    async wait() {
      while (disk.hasWork()) await perform({ action: 'commit' })
      vi.advanceTimersByTime(30_000)
    },
    cancel({ pick }) {
      const unsent = page.client.getMutationCache().findAll(page.outbox.unsent)
      page.outbox.cancel({ predicate: (one) => one === unsent[pick % unsent.length] })
    },
    push({ pick }) {
      const { row, removed } = server.push(pick) ?? {}
      if (!row) return
      // As in the rows model, a late push may bring back a row that only a response has removed.
      const isHeld = dataOf(VIEWS[0]).some(({ uid }) => uid === row.uid)
      if (removed) ghosts.delete(row.uid)
      else if (!isHeld && server.willPushRemoval(row.uid)) ghosts.add(row.uid)
      applyPatch(page.client, removed ? page.rows.remove(row.id) : page.rows.put(row))
    },
    read: ({ pick }) => server.read(pick),
    answer: ({ pick }) => server.answer(pick),
    poll: () => void page.client.refetchQueries({}, { cancelRefetch: false }),
    offline: () => onlineManager.setOnline(false),
    online: () => onlineManager.setOnline(true),
    async crash({ arrive }) {
      close()
      cache.reloadsLeft--
      keyed.disconnect(arrive)
      const open = disk.openRecords().map(({ variables }) => calls[variables.index])
      for (const call of calls) {
        if (open.includes(call) && call.status !== 'pending') {
          repeated.add(call.uid)
          call.status = 'pending'
        } else if (!open.includes(call) && call.status === 'pending') {
          ok(slowDisk && !call.sent, 'A call left the log before it ended')
          call.status = 'never stored'
        }
      }
      await load()
      // As an app does when its socket connects again.
      void page.client.invalidateQueries()
    },
  }

  async function perform(step) {
    await actions[step.action](step)
    if (ON_SERVER.includes(step.action)) return
    await settle()
    const excused = new Set([...ghosts, ...repeated])
    for (const view of VIEWS.filter(dataOf)) {
      const others = (rows) => rows.filter(({ uid }) => !repeated.has(uid))
      const data = view.name === 'one' ? others([dataOf(view)])[0] : others(dataOf(view))
      const fault = data && faultOf(view, data, server.history, others(calls), excused)
      const where = `${view.hash} after ${step.action}`
      if (fault) throw new Error(`Wrong value: ${where} ${fault}: ${JSON.stringify(data)}`)
    }
  }

  async function windDown() {
    for (let round = 0; ; round++) {
      if (round > MAX_ROUNDS) throw new Error('Work is always left')
      const due = WIND_DOWN.filter(keyed.has)
      if (disk.hasWork()) await perform({ action: 'commit' })
      else if (due.length)
        for (const action of due) await perform({ action, pick: 0, verdict: 'apply' })
      else if (page.client.isMutating()) await perform({ action: 'wait' })
      else return
    }
  }

  await load()
  try {
    await settle()
    while (server.has('read')) server.read(0)
    while (server.has('answer')) server.answer(0)
    await settle()
    for (const step of steps) await perform(step)
    await perform({ action: 'online' })
    await windDown()

    const byId = (rows) => rows.toSorted((a, b) => a.id - b.id)
    for (const view of VIEWS) {
      const truth = server.view(view.name, view.input)
      if (truth)
        deepStrictEqual(
          byId(rowsIn(view, dataOf(view))),
          byId([truth].flat()),
          'It differs at rest',
        )
    }
    // Each call reached the server once and in its turn, or has a reason why not.
    const isNeverSaved = ({ id }) =>
      id >= 1000 && !calls.find(({ row }) => row?.id === id).appliedAt
    const isExcused = (call) =>
      call.status === 'never stored' ||
      call.error?.type === 'Cancelled' ||
      (call.error?.type === 'NeverSaved' && isNeverSaved(call))
    const indexes = (some) => some.map((call) => calls.indexOf(call))
    deepStrictEqual(indexes(keyed.handled), indexes(calls.filter((call) => !isExcused(call))))
    for (const call of keyed.handled) {
      equal(call.status, call.appliedAt ? 'saved' : 'failed', 'A caller got the wrong outcome')
      equal((call.saved ?? call).uid, call.uid, 'A call went to another row')
    }
    deepStrictEqual([problems, disk.openRecords()], [[], []])
  } finally {
    close()
  }
}
