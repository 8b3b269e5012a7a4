import { test as base, expect } from '@playwright/test'
import { openServices, type Services } from '../../../demo/services'
import { tempDatabase } from '../temp-database'
import { startServer, type Server } from './server'

export const SESSION_COOKIE = 'next-demo-user'

type TestFixtures = {
  /** Who is signed in when the test begins. */
  user: string | null
  /** Uncaught errors, hydration mismatches among them. A test removes those that it expects. */
  pageErrors: string[]
}
type WorkerFixtures = { database: string; server: Server; services: Services }

export const test = base.extend<TestFixtures, WorkerFixtures>({
  database: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern
    ({}, provide, { workerIndex }) => provide(tempDatabase(`next-${workerIndex}`)),
    { scope: 'worker' },
  ],
  server: [
    async ({ database }, provide) => {
      const server = await startServer(database)
      await provide(server)
      await server.stop()
    },
    { scope: 'worker' },
  ],
  services: [
    async ({ database }, provide) => {
      const services = await openServices(database)
      await provide(services)
      services.close()
    },
    { scope: 'worker' },
  ],

  user: ['design', { option: true }],
  baseURL: ({ server }, provide) => provide(server.url),
  context: async ({ context, server, user }, provide) => {
    if (user) await context.addCookies([{ name: SESSION_COOKIE, value: user, url: server.url }])
    await provide(context)
  },
  pageErrors: [
    async ({ page }, provide) => {
      const errors: string[] = []
      page.on('pageerror', (error) => errors.push(error.message))
      await provide(errors)
      expect(errors).toEqual([])
    },
    { auto: true },
  ],
})
