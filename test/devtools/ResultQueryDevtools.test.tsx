// @vitest-environment happy-dom
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { err, ok } from 'result-query'
import { ResultQueryDevtools, ResultQueryPanel } from 'result-query/devtools'
import { expect, onTestFinished, test, vi } from 'vitest'
import { kit } from '../support/kit'
import { providerOf } from '../support/react'
import { app, itemsOf, openTab } from './panel'

const opener = () => screen.getByRole('button', { name: 'Open result-query devtools' })
const press = (key) => fireEvent.keyDown(document.activeElement, { key })

test('it opens and closes by keyboard, and the focus follows', () => {
  render(<ResultQueryDevtools />, { wrapper: providerOf(kit().client) })
  expect(document.activeElement).toBe(document.body)
  fireEvent.click(opener())

  const visited = ['x', 'ArrowRight', 'End', 'ArrowRight', 'ArrowLeft', 'Home'].map((key) => {
    press(key)
    expect(document.activeElement).toBe(screen.getByRole('tab', { selected: true }))
    return document.activeElement.textContent
  })
  expect(visited).toEqual(
    ['Queries', 'Edits', 'Errors', 'Queries', 'Errors', 'Queries'].map((name) => `${name} 0`),
  )

  press('Escape')
  expect(document.activeElement).toBe(opener())
  fireEvent.click(opener())
  fireEvent.click(screen.getByRole('button', { name: 'Close' }))
  expect(document.activeElement).toBe(opener())
})

test('it notes errors while it is closed, of `client` and not the provider’s', async () => {
  const { client, defineQuery } = kit()
  render(<ResultQueryDevtools client={client} />, { wrapper: providerOf(kit().client) })
  const replies = [err('Busy'), ok(1)]
  const task = defineQuery({ queryKey: ['task'], queryFn: () => replies.shift() })
  await task.fetch()
  await task.fetch()
  fireEvent.click(opener())
  openTab('Errors')
  expect(itemsOf('Declared')).toEqual([expect.stringContaining('Busy × 1')])
})

test('it leaves no listener and no timer behind', () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const { client } = kit()
  const listeners = () =>
    [client.getQueryCache(), client.getMutationCache()].map((one) => one.hasListeners())
  render(<ResultQueryDevtools />, { wrapper: providerOf(client) })
  fireEvent.click(opener())
  expect(listeners()).toEqual([true, true])
  cleanup()
  expect([listeners(), vi.getTimerCount()]).toEqual([[false, false], 0])
})

test('in production only the plain panel renders', () => {
  vi.stubEnv('NODE_ENV', 'production')
  onTestFinished(() => void vi.unstubAllEnvs())
  expect(render(<ResultQueryDevtools />).container.innerHTML).toBe('')
  render(<ResultQueryPanel client={kit().client} />)
  expect(screen.getAllByRole('tab')).toHaveLength(6)
})

test.each([ResultQueryDevtools, ResultQueryPanel])(
  '%o renders on a server without its data, and hydrates',
  async (Component) => {
    const one = app()
    one.view([])
    await one.edit(one.rows.draft({ id: 'secret' }))
    const container = document.createElement('div')
    container.innerHTML = renderToString(<Component client={one.client} />)
    expect(container.innerHTML).toContain('result-query')
    expect(container.innerHTML).not.toContain('secret')
    // React 18 would escape these on the server, and then find a mismatch.
    expect(container.querySelector('style').textContent).not.toMatch(/["'&<>]/)

    const complain = vi.spyOn(console, 'error')
    const root = await act(async () =>
      hydrateRoot(container, <Component client={one.client} />, { onRecoverableError: complain }),
    )
    expect(complain).not.toHaveBeenCalled()
    expect(container.textContent.includes('secret')).toBe(Component === ResultQueryPanel)
    act(() => root.unmount())
  },
)
