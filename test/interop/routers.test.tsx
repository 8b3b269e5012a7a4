// @vitest-environment happy-dom
import {
  MutationCache,
  QueryCache,
  QueryClient,
  useMutation,
  useQuery,
} from '@tanstack/react-query'
import * as tanstack from '@tanstack/react-router'
import { render, screen } from '@testing-library/react'
import * as reactRouter from 'react-router'
import { describe, expect, test, vi } from 'vitest'
import { kit } from '../support/kit'
import { providerOf, step } from '../support/react'

const SignIn = () => 'Sign in'

/** Each has a page at `/`, one at `/in`, and screens for a missing page and for a crash. */
const routers = {
  'TanStack Router': {
    redirect: () => tanstack.redirect({ to: '/in' }),
    missing: [() => tanstack.notFound()],
    follow: (router, signal) => tanstack.isRedirect(signal) && router.navigate(signal.options),
    start: (Page, loader) => {
      const root = tanstack.createRootRoute()
      const route = (options) => tanstack.createRoute({ getParentRoute: () => root, ...options })
      const router = tanstack.createRouter({
        isServer: false,
        history: tanstack.createMemoryHistory(),
        routeTree: root.addChildren([
          route({ path: '/', component: Page, loader }),
          route({ path: '/in', component: SignIn }),
        ]),
        defaultNotFoundComponent: () => 'Not found',
        defaultErrorComponent: () => 'Crashed',
      })
      return { router, tree: <tanstack.RouterProvider router={router} /> }
    },
  },
  'React Router': {
    redirect: () => reactRouter.redirect('/in'),
    missing: [
      () => reactRouter.data(null, { status: 404 }),
      () => new Response(null, { status: 404 }),
    ],
    follow: (router, signal) =>
      signal instanceof Response && router.navigate(signal.headers.get('Location')),
    start: (Page, loader) => {
      const ErrorBoundary = () =>
        reactRouter.useRouteError().status === 404 ? 'Not found' : 'Crashed'
      const router = reactRouter.createMemoryRouter([
        { path: '/', Component: Page, loader, ErrorBoundary, HydrateFallback: () => null },
        { path: '/in', Component: SignIn },
      ])
      return { router, tree: <reactRouter.RouterProvider router={router} /> }
    },
  },
}

describe.each(Object.entries(routers))('%s', (_, { redirect, missing, follow, start }) => {
  function app(signal, { follows = false } = {}) {
    let router
    const onError = (error) => follows && follow(router, error.cause)
    const { client, defineQuery, defineMutation } = kit(
      new QueryClient({
        queryCache: new QueryCache({ onError }),
        mutationCache: new MutationCache({ onError }),
      }),
    )
    const service = vi.fn(() => Promise.reject(signal()))
    const again = { retry: 2, retryDelay: 0 }
    const task = defineQuery({ queryKey: ['task'], queryFn: service, ...again })
    const save = defineMutation({ mutationFn: service, ...again })
    async function open(Page, loader) {
      const started = start(Page, loader)
      router = started.router
      await step(() => render(started.tree, { wrapper: providerOf(client) }))
    }
    function Task() {
      return useQuery(task.options).error?.type ?? 'Loading'
    }
    function Save() {
      const { mutate, error } = useMutation(save.options)
      return <button onClick={() => mutate()}>{error?.type ?? 'Save'}</button>
    }
    return { client, service, task, save, open, Task, Save }
  }

  describe.each([
    ['fetch', ({ task }) => task.fetch()],
    ['ensure', ({ task }) => task.ensure()],
    ['execute', ({ save }) => save.execute()],
    ['the client’s ensureQueryData', ({ client, task }) => client.ensureQueryData(task.options)],
  ])('a loader that awaits %s', (_, load) => {
    test.each([['Sign in', redirect], ...missing.map((signal) => ['Not found', signal])])(
      'ends at "%s"',
      async (text, signal) => {
        const made = app(signal)
        await made.open(
          () => 'Page',
          () => load(made),
        )
        await screen.findByText(text)
        expect(made.service).toHaveBeenCalledOnce()
      },
    )
  })

  test.each([redirect, ...missing])(
    'a hook shows signal %# as Unexpected, after one call',
    async (signal) => {
      const { open, service, Task } = app(signal)
      await open(Task)
      await screen.findByText('Unexpected')
      expect(service).toHaveBeenCalledOnce()
    },
  )

  test('a mutation’s hook shows a redirect as Unexpected, after one call', async () => {
    const { open, service, Save } = app(redirect)
    await open(Save)
    const button = await screen.findByText('Save')
    await step(() => button.click())
    await screen.findByText('Unexpected')
    expect(service).toHaveBeenCalledOnce()
  })

  test('a cache-wide onError follows the redirect of a query', async () => {
    const { open, service, Task } = app(redirect, { follows: true })
    await open(Task)
    await screen.findByText('Sign in')
    expect(service).toHaveBeenCalledOnce()
  })

  test('a cache-wide onError follows the redirect of a mutation', async () => {
    const { open, service, Save } = app(redirect, { follows: true })
    await open(Save)
    const button = await screen.findByText('Save')
    await step(() => button.click())
    await screen.findByText('Sign in')
    expect(service).toHaveBeenCalledOnce()
  })
})
