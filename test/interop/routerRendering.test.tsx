import { runInNewContext } from 'node:vm'
import { QueryClient } from '@tanstack/react-query'
import { createRootRoute, createRouter, Scripts } from '@tanstack/react-router'
import { setupRouterSsrQueryIntegration } from '@tanstack/react-router-ssr-query'
import { createRequestHandler, defaultRenderHandler } from '@tanstack/react-router/ssr/server'
import { createQueryFactories, err, isErrorOf, ok } from 'result-query'
import { expect, test, vi } from 'vitest'
import { pageModules } from '../support/pageModules'

// One process plays both sides, so a router has to be told which one it is on.
const side = vi.hoisted(() => ({ isServer: true }))
vi.mock('@tanstack/react-router', async (original) => {
  const real = await original()
  const place = () => ({ ...side, history: real.createMemoryHistory(), origin: 'http://localhost' })
  return { ...real, createRouter: (options) => real.createRouter({ ...options, ...place() }) }
})

const SECRET = 'hunter2'
const task = createQueryFactories(() => new QueryClient()).defineQueryFamily({
  queryKey: ['tasks'],
  queryFn(id) {
    if (id === 'broken') throw new Error(SECRET)
    return id === 'gone' ? err({ type: 'NotFound', id, cause: SECRET }) : ok('Ship')
  },
})

const routeTree = () =>
  createRootRoute({
    loader: async ({ context: { queryClient: client } }) => {
      await Promise.all(['1', 'gone', 'broken'].map((id) => task(id).ensure({ client })))
    },
    component: () => (
      <html lang="en">
        <body>
          <Scripts />
        </body>
      </html>
    ),
  })

const { getRouter: withRecipe } = await pageModules('docs/server-rendering.md')('router.ts')

function withoutRecipe(routeTree) {
  const queryClient = new QueryClient()
  const router = createRouter({ routeTree, context: { queryClient } })
  setupRouterSsrQueryIntegration({ router, queryClient })
  return router
}

/** Renders on a server, runs the page's scripts, and gives their data to a browser's router. */
async function visit(getRouter) {
  side.isServer = true
  const response = await createRequestHandler({
    request: new Request('http://localhost/'),
    createRouter: () => getRouter(routeTree()),
  })(defaultRenderHandler)
  const html = await response.text()

  const page = { ReadableStream, document: { currentScript: { remove() {} } } }
  Object.assign(page, { self: page, window: page })
  for (const [, script] of html.matchAll(/<script[^>]*>(.*?)<\/script>/gs))
    runInNewContext(script, page)

  side.isServer = false
  const { options } = getRouter(routeTree())
  await options.hydrate(page.$_TSR.router.dehydratedData)
  const client = options.context.queryClient
  return { html, stateOf: (id) => client.getQueryState(task(id).queryKey) }
}

test('TanStack Router’s own serializer leaves an error nothing but its message', async () => {
  const { stateOf } = await visit(withoutRecipe)
  expect(stateOf('gone').error.message).toBe('NotFound')
  expect(stateOf('gone').error.type).toBeUndefined()
})

test('with the recipe a declared error arrives whole, and no secret does', async () => {
  const { html, stateOf } = await visit(withRecipe)
  expect(stateOf('1').data).toBe('Ship')
  expect(stateOf('gone').error).toMatchObject({ type: 'NotFound', error: { id: 'gone' } })
  expect(isErrorOf(stateOf('gone').error, task)).toBe(true)
  expect(stateOf('broken')).toBeUndefined()
  expect(html).not.toContain(SECRET)
})
