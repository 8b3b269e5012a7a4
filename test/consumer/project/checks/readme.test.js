// @vitest-environment happy-dom
import { QueryClientProvider } from '@tanstack/react-query'
import { fireEvent, render, screen, waitFor } from '@testing-library/react'
import { createElement } from 'react'
import { expect, test, vi } from 'vitest'
import { queryClient, Title } from '../out/readme.js'

test("the README's example shows a typed error, and takes a refused edit back", async () => {
  const alert = vi.fn()
  vi.stubGlobal('alert', alert)
  const titles = ['1', '9'].map((id) => createElement('p', {}, createElement(Title, { id })))
  render(createElement(QueryClientProvider, { client: queryClient }, ...titles))
  await screen.findByText('No task 9')
  fireEvent.click(await screen.findByText('Plan'))
  await screen.findByText('Ship')
  const refusal = [['"Ship" exists already']]
  await waitFor(() => expect(alert.mock.calls).toEqual(refusal), { timeout: 10_000 })
  await screen.findByText('Plan')
})
