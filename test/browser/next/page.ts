import type { Locator, Page, Request, Route } from '@playwright/test'

export const totals = (page: Page) => page.getByLabel('Totals')
export const heading = (page: Page) => page.getByRole('heading', { level: 1 })
export const rows = (page: Page, title: string) =>
  page.getByRole('listitem').filter({ hasText: title })
export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true })

/** Opens a page and waits until React has hydrated all of it. */
export async function open(page: Page, path: string, javaScriptEnabled = true): Promise<void> {
  await page.goto(path)
  if (!javaScriptEnabled) return
  await page.waitForFunction(() =>
    [...document.querySelectorAll(':is(header, main) :not([type=hidden])')].every((element) =>
      Object.keys(element).some((key) => key.startsWith('__reactFiber')),
    ),
  )
}

const isAction = (request: Request) => request.method() === 'POST'

/** The calls of server actions from now on. */
export function recordActions(page: Page): Request[] {
  const calls: Request[] = []
  page.on('request', (request) => isAction(request) && calls.push(request))
  return calls
}

/** Holds each call of a server action. The function that it returns waits for the next one. */
export async function holdActions(page: Page): Promise<() => Promise<Route>> {
  const calls = new TransformStream<Route, Route>()
  const writer = calls.writable.getWriter()
  const reader = calls.readable.getReader()
  await page.route('**', (route) =>
    isAction(route.request()) ? void writer.write(route) : route.fallback(),
  )
  return async () => (await reader.read()).value!
}

/** The headers and body of each page, payload and script that the server sends from now on. */
export async function recordResponses(page: Page): Promise<string[]> {
  const responses: string[] = []
  await page.route('**', async (route) => {
    try {
      const response = await route.fetch({ maxRedirects: 0 })
      responses.push(JSON.stringify(response.headers()) + (await response.text()))
      await route.fulfill({ response })
    } catch {
      // The page closed during a prefetch. Any other failure leaves the test without its answer.
    }
  })
  return responses
}

/** Every text that an element has had in this document, in order, from before hydration. */
export async function recordTexts(page: Page, selector: string): Promise<() => Promise<string[]>> {
  const key = `texts of ${selector}`
  await page.addInitScript(
    (watch) => {
      const texts: string[] = []
      Reflect.set(window, watch.key, texts)
      new MutationObserver(() => {
        const text = document.querySelector(watch.selector)?.textContent
        if (text && text !== texts.at(-1)) texts.push(text)
      }).observe(document, { subtree: true, childList: true, characterData: true })
    },
    { key, selector },
  )
  return () => page.evaluate((name) => Reflect.get(window, name), key)
}
