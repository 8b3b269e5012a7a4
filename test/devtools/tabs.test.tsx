// @vitest-environment happy-dom
import { onlineManager } from '@tanstack/react-query'
import { act, fireEvent, screen, waitFor } from '@testing-library/react'
import { applyPatch, err, ok, patch } from 'result-query'
import { describe, expect, test, vi } from 'vitest'
import { after, memoryStorage, NETWORK, openApp, withFakeTime } from '../outbox/app'
import { settle } from '../support/async'
import { app, itemsOf, look, openTab, textOf } from './panel'

const row = (id, fields) => ({ id, votes: 0, ...fields })
const vote = ({ votes }) => ({ votes: votes + 1 })
const containing = (...texts) => texts.map((text) => expect.stringContaining(text))

describe('Queries', () => {
  test('gives the differences, and each edit with its mutation, variables, state and age', async () => {
    const one = app()
    const list = one.view([row(1), row(2), row(3), row(4)], { order: 'manual', add: 'start' })
    one.view(row(9))
    await one.edit(one.rows.update(1, vote), one.rows.remove(2))
    const end = await one.edit(one.rows.move(4, { before: 1 }))
    await one.edit(
      one.rows.draft(row(-1)),
      patch(list, (all) => all),
    )
    await end()
    vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 200_000)

    look(one.client, 'Queries')
    expect(itemsOf('Queries')).toEqual(['list 5 edits'])
    expect(itemsOf('Differences')).toEqual([
      '[id 2] removed−{ id: 2, votes: 0 }',
      '[id -1] added+{ id: -1, votes: 0 }',
      '[id 4] moved from index 3 to 1',
      '[id 1].votes changed−0+1',
    ])
    expect(itemsOf('Edits of the query')).toEqual([
      'patch change pending 3 min ago{ by: "ada" }',
      'draft -1 change pending 3 min ago{ by: "ada" }',
      'move 4 change saved 3 min ago{ by: "ada" }',
      expect.stringMatching(/^remove 2 .*It takes the row out/),
      'update 1 change pending 3 min ago{ by: "ada" }',
    ])
  })

  test('shows the query that is chosen', async () => {
    const one = app()
    const count = one.query('count', 1)
    one.family(
      { a: { edges: [{ node: row(1) }] } },
      { at: 'edges.*.node', wrap: (node) => ({ node }) },
      { watched: false },
    )
    await one.edit(
      patch(count, (n) => n + 1),
      one.rows.update(1, vote),
    )
    look(one.client, 'Queries')
    expect(itemsOf('Differences')).toEqual(['the data changed−1+2'])
    fireEvent.click(screen.getByRole('button', { name: /family.* 1 edit, not watched/ }))
    expect(itemsOf('Differences')).toEqual(['edges[id 1].node.votes changed−0+1'])
  })

  test('says of a patch that its query has no data', async () => {
    const one = app()
    await one.edit(patch(one.query('count', undefined), (n) => n + 1))
    expect(textOf(look(one.client, 'Queries'))).toMatch(/its confirmed data.*has no data yet/)
  })

  test('renders a page of 1,000 edits, and more on request', async () => {
    const one = app()
    const all = Array.from({ length: 1000 }, (_, id) => row(id))
    one.view(all)
    await one.edit(...all.map(({ id }) => one.rows.update(id, vote)))
    expect(look(one.client, 'Queries').querySelectorAll('li')).toHaveLength(51)
    openTab('Edits')
    fireEvent.click(screen.getByText('Show 25 more of 975'))
    expect(itemsOf('Open edits')).toHaveLength(50)
  })
})

describe('Edits', () => {
  test.each([
    ['saved', ok(row(5))],
    ['failed', err('No')],
  ])('keeps an edit that has %s, with the reason that it had', async (state, outcome) => {
    const one = app()
    one.family({ a: [] }, {}, { watched: false })
    look(one.client, 'Edits')
    const end = await act(() => one.edit(one.rows.draft(row(-1))))
    await waitFor(() => expect(itemsOf('Open edits')).toHaveLength(1))
    await act(() => end(outcome))
    await waitFor(() => expect(itemsOf('Open edits')).toEqual([]))
    expect(itemsOf('Ended edits')).toEqual([
      expect.stringMatching(new RegExp(`^draft -1 change ${state}.*a family without where`)),
    ])
  })
})

describe('Held back', () => {
  const heldIn = ({ client }) => (look(client, 'Held back'), itemsOf('Held back'))

  test('a new row waits for the drafts that it may be', async () => {
    const one = app()
    const list = one.view([])
    await one.edit(one.rows.draft(row(-1)))
    await one.refetch(list)([row(5)])
    await one.edit(one.rows.draft(row(-2)))
    await (
      await one.edit(one.rows.put(row(3)))
    )()
    expect(heldIn(one)).toEqual([
      expect.stringMatching(/^New row 5 list.*\{ id: 5, votes: 0 \}Waits for draft -1 [^-]*$/),
      expect.stringMatching(/^Refetch list.*draft -1.*draft -2/),
    ])
  })

  test('a fetched row and a pushed one wait for a function edit', async () => {
    const one = app()
    const list = one.view([row(1), row(2)])
    await one.edit(one.rows.update(1, vote), one.rows.update(2, vote))
    await one.refetch(list)([row(1, { votes: 1 }), row(2)])
    applyPatch(one.client, one.rows.update(2, { votes: 7 }))
    expect(heldIn(one).slice(0, 2)).toEqual([
      expect.stringMatching(/^Fetched row 1 list.*votes: 1 \}Waits for update 1 change pending/),
      expect.stringMatching(/^Pushed row 2 list.*votes: 7 \}Waits for update 2 change pending/),
    ])
  })

  test('a response waits for the patches that it overlaps, until they end', async () => {
    const one = app()
    const count = one.query('count', 1)
    const end = await one.edit(...Array.from({ length: 7 }, () => patch(count, (n) => n + 1)))
    const answer = one.refetch(count)
    expect(heldIn(one)).toEqual([expect.stringMatching(/^Running fetch count.*Waits for patch/)])
    await act(() => answer(8))
    expect(heldIn(one)).toEqual([expect.stringMatching(/^Response count.*patch.*and 2 more$/)])
    await act(() => end())
    expect(heldIn(one)).toEqual([])
  })
})

test('Drafts gives the id that each was saved with', async () => {
  const one = app()
  one.view([])
  await (
    await one.edit(one.rows.draft(row(-1)))
  )(ok(row(5)))
  await (
    await one.edit(one.rows.draft(row(-2)))
  )(err('No'))
  await one.edit(one.rows.draft(row(-3)), one.rows.put(row(6)))
  void one.rows.whenSaved(-3, ok)
  look(one.client, 'Drafts')
  expect(itemsOf('Drafts')).toEqual(
    containing('draft -3 pending 1 waiting', 'draft -2 never saved', 'draft -1 saved as 5'),
  )
})

describe('Outbox', () => {
  withFakeTime()
  const callsIn = ({ client }) => (look(client, 'Outbox'), itemsOf('Calls'))

  test('lists the calls in order, and cancels one that is unsent', async () => {
    const one = openApp(memoryStorage())
    void one.vote.execute('a')
    void one.add.execute('b')
    await after()
    expect(callsIn(one)).toEqual(containing('vote ada sent', 'add ada queued'))
    expect(screen.queryByRole('button', { name: 'Cancel vote' })).toBeNull()

    fireEvent.click(screen.getByRole('button', { name: 'Cancel add' }))
    await act(() => after(100))
    expect([one.failures, one.shown(), one.sent()]).toEqual([['Cancelled'], ['a:1'], ['vote a']])
    expect(itemsOf('Calls')).toHaveLength(1)
    expect(document.activeElement.role).toBe('tabpanel')
  })

  test('does not cancel a call that has left since it was shown', async () => {
    const one = openApp(memoryStorage())
    onlineManager.setOnline(false)
    void one.vote.execute('a')
    await after()
    expect(callsIn(one)).toEqual(containing('vote ada offline'))
    onlineManager.setOnline(true)
    await after()
    fireEvent.click(screen.getByRole('button', { name: 'Cancel vote' }))
    await act(() => after(100))
    expect([one.failures, itemsOf('Calls')]).toEqual([[], containing('vote ada sent')])
  })

  test.each([
    ['retrying', NETWORK],
    ['held', { type: 'SignedOut' }],
  ])('says that a call is %s', async (state, error) => {
    const one = openApp(memoryStorage(), { holdOn: ['SignedOut'] })
    void one.vote.execute('a')
    await one.reply(err(error))
    expect(callsIn(one)).toEqual(containing(`vote ada ${state}`))
  })
})

describe('Errors', () => {
  const fail = (one, mutationFn) =>
    one.defineMutation({ mutationKey: ['save'], mutationFn }).execute()

  test('groups them by tag, with Unexpected and other code’s apart', async () => {
    const one = app()
    await fail(one, () => err({ type: 'Forbidden', message: 'Not yours' }))
    await fail(one, () => err({ type: 'Forbidden', message: 'Still not' }))
    await fail(one, () => Promise.reject(new Error('Boom')))
    await one.defineQuery({ queryKey: ['task'], queryFn: () => err('NotFound') }).fetch()
    await one.client.prefetchQuery({ queryKey: ['plain'], queryFn: () => Promise.reject(404) })
    look(one.client, 'Errors')
    expect(itemsOf('Declared').sort((a, b) => a.localeCompare(b))).toEqual([
      expect.stringMatching(/^Forbidden × 2Still not save.*Not yours save/),
      expect.stringMatching(/^NotFound × 1NotFound task/),
    ])
    expect(itemsOf('Unexpected')).toEqual([expect.stringMatching(/Boom save.*cause: Error: Boom/)])
    expect(itemsOf('Thrown outside definitions')).toEqual(containing('Without a tag × 1404 plain'))
  })

  test('keeps the last 100, also after their query has recovered', async () => {
    const one = app()
    let tries = 0
    const task = one.defineQuery({
      queryKey: ['task'],
      queryFn: () => (++tries > 105 ? ok(1) : err({ type: 'Busy', message: `Try ${tries}` })),
    })
    look(one.client, 'Errors')
    await act(async () => {
      while (!(await task.fetch()).ok) await settle()
    })
    await waitFor(() => expect(itemsOf('Declared')).toEqual(containing('Busy × 100Try 105 task')))
  })
})

test('users’ text stays text in every tab', async () => {
  const text = '<img src=x>`b`'
  const one = app()
  one.view([], {}, text)
  await one.edit(one.rows.draft({ id: text, [text]: text }))
  applyPatch(one.client, one.rows.put({ id: 1, text }))
  await one.defineMutation({ mutationKey: [text], mutationFn: () => err(text) }).execute(text)
  for (const tab of ['Queries', 'Edits', 'Held back', 'Drafts', 'Errors']) {
    const panel = look(one.client, tab)
    expect([tab, panel.querySelector('img'), panel.textContent.includes(text)]).toEqual([
      tab,
      null,
      true,
    ])
  }
})

test('a long value opens to more of it', async () => {
  const one = app()
  one.view([])
  await one.edit(one.rows.draft({ id: -1, text: 'a'.repeat(300), last: true }))
  look(one.client, 'Queries')
  const value = screen.getByRole('button', { expanded: false })
  expect(value.textContent).not.toContain('last')
  fireEvent.click(value)
  expect(value.textContent).toContain('last: true')
})

test('looking changes nothing: no event, no fetch and no log', async () => {
  const one = app()
  const list = one.view([row(1)])
  one.pages([row(1)])
  await one.edit(
    one.rows.update(1, vote),
    one.rows.draft(row(-1)),
    patch(list, (all) => [...all]),
  )
  const heard = vi.fn()
  const stop = one.client.getQueryCache().subscribe(heard)
  vi.spyOn(console, 'error').mockImplementation(heard)
  for (const tab of ['Queries', 'Edits', 'Held back']) look(one.client, tab)
  await settle()
  stop()
  expect([heard.mock.calls, one.load.calls]).toEqual([[], []])
})
