import { runInNewContext } from 'node:vm'
import { hydrate, QueryClient } from '@tanstack/react-query'
import { createMemoryHistory, createRootRoute, createRouter, Scripts } from '@tanstack/react-router'
import { setupRouterSsrQueryIntegration } from '@tanstack/react-router-ssr-query'
import { createRequestHandler, defaultRenderHandler } from '@tanstack/react-router/ssr/server'
import { createQueryFactories, dehydrateWithErrors, err, isErrorOf, ok } from 'result-query'
import { expect, test } from 'vitest'

const SECRET = 'hunter2'
const task = createQueryFactories(() => new QueryClient()).defineQueryFamily({
  queryKey: ['tasks'],
  queryFn(id) {
    if (id === 'broken') throw new Error(SECRET)
    return id === 'gone' ? err({ type: 'NotFound', id, cause: SECRET }) : ok('Ship')
  },
})

const failed = ({ state }) => state.status === 'error'

function routerFor(client, { isServer, recipe }) {
  const router = createRouter({
    isServer,
    history: createMemoryHistory(),
    origin: 'http://localhost',
    routeTree: createRootRoute({
      loader: async () => {
        await Promise.all(['1', 'gone', 'broken'].map((id) => task(id).fetch({ client })))
      },
      component: () => (
        <html lang="en">
          <body>
            <Scripts />
          </body>
        </html>
      ),
    }),
    ...(recipe && {
      dehydrate: () => ({
        errors: JSON.stringify(dehydrateWithErrors(client, { shouldDehydrateQuery: failed })),
      }),
      hydrate: ({ errors }) => hydrate(client, JSON.parse(errors)),
    }),
  })
  const dehydrateOptions = recipe && { shouldDehydrateQuery: (query) => !failed(query) }
  setupRouterSsrQueryIntegration({ router, queryClient: client, dehydrateOptions })
  return router
}

/** Renders on a server, runs the page's scripts, and gives their data to a browser's router. */
async function visit(recipe) {
  const response = await createRequestHandler({
    request: new Request('http://localhost/'),
    createRouter: () => routerFor(new QueryClient(), { isServer: true, recipe }),
  })(defaultRenderHandler)
  const html = await response.text()

  const page = { ReadableStream, document: { currentScript: { remove() {} } } }
  Object.assign(page, { self: page, window: page })
  for (const [, script] of html.matchAll(/<script[^>]*>(.*?)<\/script>/gs))
    runInNewContext(script, page)

  const client = new QueryClient()
  await routerFor(client, { isServer: false, recipe }).options.hydrate(
    page.$_TSR.router.dehydratedData,
  )
  return { html, stateOf: (id) => client.getQueryState(task(id).queryKey) }
}

test('TanStack Router’s own serializer leaves an error nothing but its message', async () => {
  const { stateOf } = await visit(undefined)
  expect(stateOf('gone').error.message).toBe('NotFound')
  expect(stateOf('gone').error.type).toBeUndefined()
})

test('with the recipe a declared error arrives whole, and no secret does', async () => {
  const { html, stateOf } = await visit(true)
  expect(stateOf('1').data).toBe('Ship')
  expect(stateOf('gone').error).toMatchObject({ type: 'NotFound', error: { id: 'gone' } })
  expect(isErrorOf(stateOf('gone').error, task)).toBe(true)
  expect(stateOf('broken')).toBeUndefined()
  expect(html).not.toContain(SECRET)
})
