// @vitest-environment happy-dom
import { MutationObserver, onlineManager, useMutation, useQuery } from '@tanstack/react-query'
import { act, fireEvent, screen } from '@testing-library/react'
import { err, ResultError } from 'result-query'
import { redirect } from 'react-router'
import { toast, Toaster } from 'sonner'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { redirectSignal } from '../support/signals'
import { openApp } from './app'

beforeEach(() => void vi.useFakeTimers())
afterEach(async () => {
  await after(1000, () => toast.dismiss())
  onlineManager.setOnline(true)
  vi.useRealTimers()
})

async function after(ms, action = () => {}) {
  await act(async () => {
    action()
    await vi.advanceTimersByTimeAsync(1)
  })
  await act(() => vi.advanceTimersByTimeAsync(ms))
}

const toasts = () =>
  [...document.querySelectorAll('[data-sonner-toast] [data-content]')].map(({ children }) =>
    Array.from(children, ({ textContent }) => textContent).join(': '),
  )

async function openWithToasts() {
  const app = await openApp({ configure: (load) => load('toasts.ts') })
  app.show(<Toaster />)
  return app
}

describe('one toast for every failed mutation', () => {
  const change = { id: '1', title: 'Think' }

  test('a declared error shows its message, and a success nothing', async () => {
    const { update, writes } = await openWithToasts()
    await after(1, () => update.execute(change))
    await after(1, writes[0].accept)
    expect(toasts()).toEqual([])
    await after(1, () => update.execute(change))
    await after(1, writes[1].refuse)
    expect(toasts()).toEqual(['Not saved: No task 1'])
  })

  test('a crash shows once, after its retries, under its title and without its details', async () => {
    const { update, writes } = await openWithToasts()
    const rename = update.with({ retry: 1, retryDelay: 0, meta: { errorTitle: 'Not renamed' } })
    await after(1, () => rename.execute(change))
    await after(1, () => writes[0].crash(new TypeError('x is undefined')))
    expect(toasts()).toEqual([])
    await after(1, () => writes[1].crash(new TypeError('x is undefined')))
    expect(toasts()).toEqual(['Not renamed: Something broke. Try again.'])
  })

  test.each([
    ['Next’s', redirectSignal, false, (error) => error],
    ['a router’s', () => redirect('/in'), true, (error) => error.cause],
  ])('%s redirect gets one too, and can be told apart', async (_, make, isWrapped, signalOf) => {
    const { update, writes, client } = await openWithToasts()
    const onError = vi.spyOn(client.getMutationCache().config, 'onError')
    const signal = make()
    await after(1, () => update.execute(change).catch(() => {}))
    await after(1, () => writes[0].crash(signal))
    const [[error]] = onError.mock.calls
    expect([toasts().length, ResultError.is(error)]).toEqual([1, isWrapped])
    expect(signalOf(error)).toBe(signal)
  })

  test('a mutation that is no definition gets one too', async () => {
    const { client } = await openWithToasts()
    const plain = new MutationObserver(client, { mutationFn: () => Promise.reject(new Error('x')) })
    await after(1, () => plain.mutate().catch(() => {}))
    expect(toasts()).toEqual(['Not saved: Something broke. Try again.'])
  })
})

test('a refused delete is reported by its definition, and not by the component that is gone', async () => {
  const { load, show, column, writes } = await openApp()
  const { removeTask } = await load('removeTask.ts')
  const onError = vi.fn()
  function Row({ id, title }) {
    const { mutate, error } = useMutation(removeTask.options)
    return <button onClick={() => mutate(id, { onError })}>{error?.message ?? title}</button>
  }
  const List = () =>
    useQuery(column('todo').options).data?.map((row) => <Row key={row.id} {...row} />)
  show([<Toaster key="toasts" />, <List key="list" />])
  await after(10)
  await after(10, () => fireEvent.click(screen.getByText('Plan')))
  expect(screen.queryByText('Plan')).toBeNull()
  await after(10, writes[0].refuse)
  expect([toasts(), screen.getByText('Plan').tagName]).toEqual([['No task 1'], 'BUTTON'])
  expect(onError).not.toHaveBeenCalled()
})

describe('undo before a delete is sent', () => {
  async function openAndRemove(before = () => {}) {
    const app = await openWithToasts()
    const { remove } = await app.load('remove.ts')
    await app.column('todo').fetch()
    const { now } = app.watch(app.column('todo').options)
    await after(1)
    before()
    let result
    await after(1, () => (result = remove.execute('1')))
    return { ...app, result, titles: () => now().data.map(({ title }) => title) }
  }
  const undo = () => fireEvent.click(screen.getByText('Undo'))

  test('the row goes at once, stays away through a refetch, and is deleted after five seconds', async () => {
    const { titles, writes, change, client, result } = await openAndRemove()
    expect(titles()).toEqual(['Build'])
    change('2', { title: 'Make' })
    await after(4900, () => client.invalidateQueries())
    expect([titles(), writes]).toEqual([['Make'], []])

    await after(200)
    expect(writes).toMatchObject([{ id: '1' }])
    await after(1, writes[0].accept)
    expect([(await result).ok, titles()]).toEqual([true, ['Make']])
  })

  test('Undo puts it back in its place, keeps another change, and sends and reports nothing', async () => {
    const { titles, writes, update, result } = await openAndRemove()
    await after(1, () => update.execute({ id: '2', title: 'Make' }))
    await after(1000, undo)
    expect([await result, titles(), toasts()]).toEqual([err('Undone'), ['Plan', 'Make'], []])
    await after(10_000)
    expect(writes).toMatchObject([{ id: '2' }])
  })

  test('closing the toast sends the delete, and a refusal is reported', async () => {
    const { titles, writes } = await openAndRemove()
    await after(1000, () => toast.dismiss(toast.getToasts().at(-1).id))
    await after(1000, writes[0].refuse)
    expect([titles(), toasts()]).toEqual([['Plan', 'Build'], ['Not saved: No task 1']])
  })

  test('offline, the undo is offered', async () => {
    const { titles } = await openAndRemove(() => onlineManager.setOnline(false))
    await after(1, undo)
    expect(titles()).toEqual(['Plan', 'Build'])
  })

  test('offline, the delete is not queued, and the row comes back', async () => {
    const { titles, writes } = await openAndRemove(() => onlineManager.setOnline(false))
    await after(5100)
    await after(1, () => writes[0].crash(new TypeError('Failed to fetch')))
    expect(titles()).toEqual(['Plan', 'Build'])
  })
})
