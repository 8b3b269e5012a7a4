import { onlineManager } from '@tanstack/react-query'
import { createQueryFactories, defineRows, err, ok } from 'result-query'
import { controlled, createTestClient } from 'result-query/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { settle } from '../support/async'
import { app, vote } from './app'
import { task, tasks } from './tasks'

/** A pending draft with the id -1, and `rename`, which waits for it. */
function withDraft() {
  const app = tasks({ data: [task(1)] })
  const { rows } = app
  const send = controlled()
  const rename = app.defineMutation({
    mutationFn: ({ id, title }) => rows.whenSaved(id, (savedId) => send(savedId, title)),
    optimistic: ({ id, title }) => [rows.update(id, { title })],
  })
  const sent = () => send.calls.map(({ args }) => args.join(' '))
  return { ...app, send, sent, rename, draft: app.edit(rows.draft(task(-1))) }
}

describe('a draft', () => {
  test('gives way to the saved row in every view, and keeps its key', async () => {
    const { rows, draft, dataOf, shown, list, byStatus, pages } = withDraft()
    expect(shown(list)).toEqual([1, -1])
    await draft.save(task(7))
    for (const view of [list, byStatus('todo'), pages]) expect(shown(view)).toEqual([1, 7])
    expect(dataOf(list).map(rows.keyOf)).toEqual([1, -1])
  })

  test('takes its saved row from `saved`', async () => {
    const { rows, edit, shown, list } = tasks({ data: [] })
    await edit(rows.draft(task(-1), { saved: (reply) => reply.task })).save({ task: task(7) })
    expect(shown(list)).toEqual([7])
  })

  test('goes by either id once it is saved', async () => {
    const { rows, edit, push, draft, dataOf, list } = withDraft()
    await draft.save(task(7))
    edit(rows.update(-1, { title: 'New' }))
    push(rows.update(-1, { votes: 2 }))
    edit(rows.update(7, { status: 'done' }))
    expect(dataOf(list)[1]).toEqual(task(7, { title: 'New', votes: 2, status: 'done' }))
  })

  test('that was edited shows once when a vote crosses its refetch', async () => {
    const { query, mount, edit, answer, dataOf } = app()
    const list = query([])
    const rows = defineRows().in(list)
    mount(list)
    const draft = edit(rows.draft(task(-1)))
    const rename = edit(rows.update(-1, { title: 'New' }))
    await draft.save(task(7))
    await rename.save()
    edit(rows.update(7, vote))
    await answer(list, [task(7, { title: 'New' })])
    expect(dataOf(list)).toEqual([task(7, { title: 'New', votes: 1 })])
  })

  test('that its own mutation adds 1 to counts that once', async () => {
    const { rows, edit, shown, list } = tasks({ data: [] })
    const vote = rows.update(-1, ({ votes }) => ({ votes: votes + 1 }))
    await edit(rows.draft(task(-1)), vote).save(task(7, { votes: 1 }))
    expect(shown(list, 'votes')).toEqual([1])
  })

  test('that is removed at once does not come back with its reply', async () => {
    const { rows, edit, draft, mount, list } = withDraft()
    edit(rows.remove(-1))
    const { seen } = mount(list)
    await draft.save(task(7))
    expect(seen).toEqual([[task(1)]])
  })

  test.each(['push', 'poll'])('shows once when a %s has its row before the reply', async (way) => {
    const { rows, push, poll, draft, shown, list } = withDraft()
    const server = [task(1, { votes: 3 }), task(7), task(8)]
    if (way === 'push') for (const row of server) push(rows.put(row))
    else await poll(list, server)
    expect([shown(list), shown(list, 'votes')[0]]).toEqual([[1, -1], 3])
    await draft.save(task(7))
    expect(shown(list)).toEqual([1, 7, 8])
  })

  test('shows twice in a first load that has its row, until the reply', async () => {
    const { client, poll, draft, shown, list } = withDraft()
    client.removeQueries(list)
    await poll(list, [task(1), task(7)])
    expect(shown(list)).toEqual([1, 7, -1])
    await draft.save(task(7))
    expect(shown(list)).toEqual([1, 7])
  })

  test('whose reply has no row is reported, and the refetch replaces it', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { draft, rename, mount, answer, shown, list } = withDraft()
    mount(list)
    const renamed = rename.execute({ id: -1, title: 'New' })
    await draft.save()
    expect(logged.mock.calls[0][0]).toContain('A draft needs the saved row')
    expect(await renamed).toEqual(err({ type: 'NeverSaved' }))
    await answer(list, [task(1), task(7)])
    expect(shown(list)).toEqual([1, 7])
  })
})

describe('whenSaved', () => {
  test('calls at once for a row that is saved, and gives the Result', async () => {
    const { rows } = withDraft()
    const fn = vi.fn(err)
    const result = rows.whenSaved(1, fn)
    expect(fn.mock.calls).toEqual([[1]])
    expect(await result).toEqual(err(1))
  })

  test('waits for a draft, and then goes on in order with its id', async () => {
    const { draft, rename, sent, shown, list } = withDraft()
    for (const title of ['A', 'B']) void rename.execute({ id: -1, title })
    await settle()
    expect([sent(), shown(list, 'title')[1]]).toEqual([[], 'B'])
    await draft.save(task(7))
    void rename.execute({ id: -1, title: 'C' })
    await settle()
    expect([sent(), shown(list, 'title')[1]]).toEqual([['7 A', '7 B', '7 C'], 'C'])
  })

  test('gives NeverSaved for a refused draft, then and later, and sends nothing', async () => {
    const { draft, rename, sent, shown, list } = withDraft()
    const early = rename.execute({ id: -1, title: 'A' })
    await draft.refuse()
    for (const result of [early, rename.execute({ id: -1, title: 'B' })]) {
      expect(await result).toEqual(err({ type: 'NeverSaved' }))
    }
    expect([sent(), shown(list)]).toEqual([[], [1]])
  })

  test('waits for a row’s first put, and for no later one', async () => {
    const { rows, edit, rename, sent } = withDraft()
    const [first] = [9, 1].map((id) => edit(rows.put(task(id))))
    for (const id of [9, 1]) void rename.execute({ id, title: 'A' })
    await settle()
    expect(sent()).toEqual(['1 A'])
    await first.save()
    expect(sent()).toEqual(['1 A', '9 A'])
  })

  test('forgets a refused put when a row with its id turns up', async () => {
    const { rows, edit, poll, rename, sent, list } = withDraft()
    await edit(rows.put(task(1.5))).refuse()
    await poll(list, [task(1.5)])
    void rename.execute({ id: 1.5, title: 'A' })
    await settle()
    expect(sent()).toEqual(['1.5 A'])
  })

  test('calls for a row whose put failed, but that a refetch has brought', async () => {
    const { rows, edit, poll, defineMutation, list } = tasks()
    await edit(rows.put(task(1.5))).refuse()
    const share = defineMutation({ mutationFn: (id) => rows.whenSaved(id, ok) })
    expect(await share.execute(1.5)).toEqual(err({ type: 'NeverSaved' }))
    await poll(list, [task(1.5)])
    expect(await share.execute(1.5)).toEqual(ok(1.5))
  })

  test('does not wait for a later call, as a delete would for its undo', async () => {
    const { rows, defineMutation } = withDraft()
    const sent = []
    const inTurn = (name, change) =>
      defineMutation({
        scope: { id: 'tasks' },
        mutationFn: () => rows.whenSaved(1, () => ok(sent.push(name))),
        optimistic: () => [change],
      }).execute()
    await Promise.all([inTurn('delete', rows.remove(1)), inTurn('undo', rows.put(task(1)))])
    expect(sent).toEqual(['delete', 'undo'])
  })

  test('waits after an await too, and outside a mutation', async () => {
    const { rows, draft, defineMutation } = withDraft()
    const late = defineMutation({
      mutationFn: () => settle().then(() => rows.whenSaved(-1, ok)),
      optimistic: () => [rows.remove(-1)],
    })
    const results = Promise.all([late.execute(), rows.whenSaved(-1, ok)])
    await settle().then(settle)
    await draft.save(task(7))
    expect(await results).toEqual([ok(7), ok(7)])
  })

  test.each([1, 2])(
    'sends nothing for %i removed mutations that wait after an await',
    async (n) => {
      const { client, rows, draft, send, sent, rename, defineMutation } = withDraft()
      const late = defineMutation({
        mutationKey: ['late'],
        mutationFn: () => Promise.resolve().then(() => rows.whenSaved(-1, send)),
        optimistic: () => [rows.update(-1, { votes: 1 })],
      })
      void rename.execute({ id: -1, title: 'Kept' })
      await settle()
      const results = Promise.all(Array.from({ length: n }, () => late.execute()))
      await settle()
      const cache = client.getMutationCache()
      for (const one of cache.findAll({ mutationKey: ['late'] })) cache.remove(one)
      await draft.save(task(7))
      expect(sent()).toEqual(['7 Kept'])
      for (const { error } of await results) expect(error.message).toBe('The mutation was removed')
    },
  )

  test('does not wait in the mutation that adds the row', async () => {
    const { rows, defineMutation } = withDraft()
    const upsert = defineMutation({
      mutationFn: () => rows.whenSaved(9, ok),
      optimistic: () => [rows.put(task(9))],
    })
    expect(await upsert.execute()).toEqual(ok(9))
  })
})

test('pending matches the mutations that edit the row, by either id, paused ones too', async () => {
  const { client, rows, edit, draft, rename, send } = withDraft()
  const counts = () => [-1, 7, 1].map((id) => client.isMutating(rows.pending(id)))
  void rename.execute({ id: -1, title: 'A' })
  expect(counts()).toEqual([2, 0, 0])
  await draft.save(task(7))
  expect(counts()).toEqual([1, 1, 0])
  onlineManager.setOnline(false)
  onTestFinished(() => onlineManager.setOnline(true))
  edit(rows.remove(1))
  send.calls[0].resolve(ok())
  await settle()
  expect(counts()).toEqual([0, 0, 1])
})

test('one client’s drafts and pushes are nothing to another', async () => {
  const { rows, push, list } = withDraft()
  push(rows.put(task(5, { title: 'Private' })))
  const other = createTestClient()
  other.setQueryData(list.queryKey, [])
  const result = await createQueryFactories(other)
    .defineMutation({
      mutationFn: () => rows.whenSaved(-1, ok),
      optimistic: () => [rows.update(5, { status: 'done' }), rows.update(-1, { votes: 1 })],
    })
    .execute()
  expect([result, other.getQueryData(list.queryKey)]).toEqual([ok(-1), []])
})

test('the ids of the last 1,000 drafts are remembered, and those that have edits', async () => {
  const { rows, edit, client } = tasks({ data: [] })
  client.clear()
  for (let id = 1; id <= 1001; id++) {
    await edit(rows.draft(task(-id))).save(task(id))
    if (id === 1) edit(rows.remove(-1))
  }
  expect([1, 2, 3].map((id) => rows.keyOf(task(id)))).toEqual([-1, 2, -3])
  expect(await rows.whenSaved(-1, ok)).toEqual(ok(1))
})
