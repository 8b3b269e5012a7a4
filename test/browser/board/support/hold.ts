import type { Page } from '@playwright/test'

/** Keeps requests such as `POST /api/tasks` from the server until the returned function is called. */
export async function hold(page: Page, request: string) {
  const [method, path] = request.split(' ')
  let release!: () => void
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route(
    (url) => url.pathname === path,
    async (route) => {
      if (route.request().method() === method) await released
      await route.fallback()
    },
  )
  return release
}

/** Lets such requests through to the server, and keeps their replies from the page instead. */
export async function holdReply(page: Page, request: string) {
  const [method, path] = request.split(' ')
  let release!: () => void
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route(
    (url) => url.pathname === path,
    async (route) => {
      if (route.request().method() !== method) return route.fallback()
      const response = await route.fetch()
      await released
      await route.fulfill({ response })
    },
  )
  return release
}
