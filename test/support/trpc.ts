import type { QueryClient } from '@tanstack/react-query'
import { createTRPCClient, httpLink } from '@trpc/client'
import { createTRPCReact } from '@trpc/react-query'
import { initTRPC, TRPCError } from '@trpc/server'
import { fetchRequestHandler } from '@trpc/server/adapters/fetch'
import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query'
import { z } from 'zod'

// A real tRPC router behind its HTTP adapter, with no socket. Type tests import it, so it has types.

export type Task = { id: string; title: string; done: boolean }

/** A mutation that has reached the server, and waits there for the test. */
interface Held {
  path: string
  accept: () => void
  refuse: () => void
}

interface Server {
  tasks: Task[]
  held: Held[]
  /** The path of each request so far. */
  requests: string[]
  nextId: number
}

const PAGE_SIZE = 2

const t = initTRPC.context<Server>().create({ allowOutsideOfServer: true })

const procedure = t.procedure.use(async ({ ctx, path, type, next }) => {
  ctx.requests.push(path)
  if (type === 'mutation') {
    await new Promise<void>((accept, reject) => {
      ctx.held.push({ path, accept, refuse: () => reject(new TRPCError({ code: 'FORBIDDEN' })) })
    })
  }
  return next()
})

function find({ tasks }: Server, id: string): Task {
  const task = tasks.find((one) => one.id === id)
  if (!task) throw new TRPCError({ code: 'NOT_FOUND' })
  return task
}

const router = t.router({
  task: {
    list: procedure
      .input(z.object({ done: z.boolean() }).optional())
      .query(({ ctx, input }) => ctx.tasks.filter(({ done }) => !input || done === input.done)),
    get: procedure.input(z.string()).query(({ ctx, input }) => find(ctx, input)),
    pages: procedure.input(z.object({ cursor: z.number().nullish() })).query(({ ctx, input }) => {
      const end = (input.cursor ?? 0) + PAGE_SIZE
      const items = ctx.tasks.slice(end - PAGE_SIZE, end)
      return { items, total: ctx.tasks.length, next: end < ctx.tasks.length ? end : null }
    }),
    add: procedure.input(z.object({ title: z.string() })).mutation(({ ctx, input }) => {
      const task: Task = { id: String(ctx.nextId++), title: input.title, done: false }
      ctx.tasks.push(task)
      return task
    }),
    update: procedure
      .input(z.object({ id: z.string(), title: z.string() }))
      .mutation(({ ctx, input }): Task => Object.assign(find(ctx, input.id), input)),
    remove: procedure.input(z.string()).mutation(({ ctx, input }) => {
      ctx.tasks = ctx.tasks.filter(({ id }) => id !== input)
      return { left: ctx.tasks.length }
    }),
  },
})

export type Router = typeof router

/** The hooks of `@trpc/react-query`. Render them under `<api.Provider client={trpcClient}>`. */
export const api = createTRPCReact<Router>()

/** A server with the tasks A, B and C, and `trpc`, the proxy of `@trpc/tanstack-react-query`. */
export function trpcApp(queryClient: QueryClient) {
  const tasks = ['A', 'B', 'C'].map((title, index) => ({ id: `${index + 1}`, title, done: false }))
  const server: Server = { tasks, held: [], requests: [], nextId: 4 }
  const link = httpLink({
    url: 'http://localhost/trpc',
    fetch: (url, init) =>
      fetchRequestHandler({
        endpoint: '/trpc',
        req: new Request(url, init as RequestInit),
        router,
        createContext: () => server,
      }),
  })
  const trpcClient = createTRPCClient<Router>({ links: [link] })
  const trpc = createTRPCOptionsProxy<Router>({ client: trpcClient, queryClient })
  return { server, trpcClient, trpc }
}
