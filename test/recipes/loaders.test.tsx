// @vitest-environment happy-dom
import * as tanstack from '@tanstack/react-router'
import { screen } from '@testing-library/react'
import * as reactRouter from 'react-router'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { step } from '../support/react'
import { openApp } from './app'
import { routeFor } from './reactRouterRoute'

const routers = {
  'TanStack Router': {
    redirect: (to) => tanstack.redirect({ to }),
    treeAt: async (path, load) => {
      const { routeTree } = await load('tanstackRoutes.tsx')
      const history = tanstack.createMemoryHistory({ initialEntries: [path] })
      const router = tanstack.createRouter({ routeTree, history, isServer: false })
      return <tanstack.RouterProvider router={router} />
    },
  },
  'React Router': {
    redirect: reactRouter.redirect,
    treeAt: async (path, load) => {
      const taskRoute = routeFor((await load('tasks.ts')).task)
      const routes = [{ HydrateFallback: () => null, children: [taskRoute] }]
      const router = reactRouter.createMemoryRouter(routes, { initialEntries: [path] })
      return <reactRouter.RouterProvider router={router} />
    },
  },
}

// React and the routers log each error that a boundary catches.
beforeEach(() => {
  for (const level of ['error', 'warn']) vi.spyOn(console, level).mockImplementation(() => {})
})

describe.each(Object.entries(routers))('%s', (_, { redirect, treeAt }) => {
  async function visit({ load, show }, path) {
    const tree = await treeAt(path, load)
    await step(() => show(tree))
  }

  test('the page has its task after one request, and follows an optimistic update', async () => {
    const app = await openApp()
    app.client.setQueryDefaults(app.task.queryKey, { staleTime: Infinity })
    await visit(app, '/tasks/1')
    await screen.findByText('Plan')
    expect(app.api.get).toHaveBeenCalledOnce()
    await step(() => void app.update.execute({ id: '1', title: 'Think' }))
    expect(screen.getByRole('heading').textContent).toBe('Think')
  })

  test('a missing task is the router’s 404', async () => {
    const app = await openApp()
    await visit(app, '/tasks/9')
    await screen.findByText('There is no such task.')
    expect(app.api.get).toHaveBeenCalledOnce()
  })

  test('a crash is the router’s error screen', async () => {
    const app = await openApp()
    app.api.get.mockRejectedValue(new TypeError('x is undefined'))
    await visit(app, '/tasks/1')
    await screen.findByText('Something broke.')
    expect(app.api.get).toHaveBeenCalledOnce()
  })

  test('a redirect from the service is followed', async () => {
    const app = await openApp()
    app.api.get.mockRejectedValueOnce(redirect('/tasks/2'))
    await visit(app, '/tasks/1')
    await screen.findByText('Build')
    expect(app.api.get.mock.calls).toEqual([['1'], ['2']])
  })
})
