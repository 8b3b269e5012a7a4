// @vitest-environment happy-dom
import { useQuery, useSuspenseQuery } from '@tanstack/react-query'
import { fireEvent, screen } from '@testing-library/react'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { step } from '../support/react'
import { notFound, openApp } from './app'

// React logs each error that a boundary catches.
beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}))

describe.each([
  ['a suspense hook', useSuspenseQuery, {}],
  ['throwOnError', useQuery, { throwOnError: true }],
])('%s', (_, useHook, overrides) => {
  async function showTitle({ load, show }, definition) {
    const { Boundary } = await load('Boundary.tsx')
    const Title = () => <h1>{useHook(definition.with(overrides).options).data?.title}</h1>
    await step(() =>
      show(
        <Boundary>
          <Title />
        </Boundary>,
      ),
    )
  }

  test('a declared error shows its fields, and a reset fetches again', async () => {
    const app = await openApp()
    await showTitle(app, app.task('9'))
    await screen.findByText('There is no task 9.')
    expect(app.api.get).toHaveBeenCalledOnce()

    app.change('9', { id: '9', title: 'Rest' })
    await step(() => fireEvent.click(screen.getByText('Try again')))
    await screen.findByText('Rest')
    expect(app.api.get).toHaveBeenCalledTimes(2)
  })

  test('the same tag from another query is no missing task', async () => {
    const app = await openApp()
    app.api.list.mockResolvedValue(notFound('todo'))
    await showTitle(app, app.column('todo'))
    expect((await screen.findByRole('alert')).textContent).toContain('Something broke.')
  })
})
