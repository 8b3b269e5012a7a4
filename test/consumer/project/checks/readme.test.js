// @vitest-environment happy-dom
import { fireEvent, render, screen, waitFor } from '@testing-library/react'
import { createElement } from 'react'
import { expect, test, vi } from 'vitest'
import App from '../out/readme.js'

test("the README's example counts three votes and takes the fourth back", async () => {
  const alert = vi.fn()
  vi.stubGlobal('alert', alert)
  render(createElement(App))
  for (const votes of [0, 1, 2, 3]) fireEvent.click(await screen.findByText(`Votes: ${votes}`))
  await waitFor(() => expect(alert.mock.calls).toEqual([['Poll closed']]), { timeout: 10_000 })
  await screen.findByText('Votes: 3')
})
