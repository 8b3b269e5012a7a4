import { expect, type Page } from '@playwright/test'
import { test } from './fixtures'
import { button, open, recordResponses } from './page'

const SECRET = 'swordfish'
const UNEXPECTED = {
  type: 'Unexpected',
  name: 'Unexpected',
  message: 'Something went wrong on the server',
  id: expect.stringMatching(/^[\da-f-]{36}$/),
}
const UNAVAILABLE = { type: 'Unavailable', message: 'Billing is down.' }

async function arrived(page: Page, label: string) {
  const output = page.getByRole('status', { name: label, exact: true })
  await expect(output).not.toBeEmpty()
  return JSON.parse((await output.textContent()) ?? '')
}

const logLine = (id: string) => new RegExp(`${id}: Error: Could not connect with \\S+${SECRET}`)

for (const [way, javaScriptEnabled] of [
  ['useMutation', true],
  ['execute', true],
  ['useActionState', true],
  ['useActionState', false],
] as const) {
  test.describe(`${way} with JavaScript ${javaScriptEnabled ? 'on' : 'off'}`, () => {
    test.use({ javaScriptEnabled })

    async function fail(page: Page, fault: string) {
      const responses = await recordResponses(page)
      await open(page, '/lab', javaScriptEnabled)
      await page.getByLabel(fault).check()
      await button(page, way).click()
      const error = await arrived(page, way)

      expect(responses.join()).toContain((error.errors?.[0] ?? error).message)
      expect(responses.join()).not.toContain(SECRET)
      expect(await page.content()).not.toContain(SECRET)
      return error
    }

    test("a throw arrives as an id that is in the server's log", async ({ page, server }) => {
      const error = await fail(page, 'Throw an error')
      expect(error).toEqual(UNEXPECTED)
      await expect.poll(server.log).toMatch(logLine(error.id))
    })

    test('a crash inside a success arrives as an id too', async ({ page, server }) => {
      const outcome = await fail(page, 'Succeed in part')
      expect(outcome).toEqual({ data: ['saved'], errors: [UNEXPECTED] })
      await expect.poll(server.log).toMatch(logLine(outcome.errors[0].id))
      expect(server.log()).toContain(`failOnPurpose crashed, reference ${outcome.errors[0].id}`)
    })

    test('a declared error arrives without its cause', async ({ page }) => {
      expect(await fail(page, 'Return an error with a cause')).toEqual(UNAVAILABLE)
    })

    test('a class instance arrives as its tag and fields', async ({ page }) => {
      expect(await fail(page, 'Return a class instance')).toEqual({
        code: 'OverQuota',
        name: 'Error',
        message: 'The plan is full.',
        limit: 100,
      })
    })
  })
}

test('prefetched errors keep their secrets', async ({ page, server }) => {
  const responses = await recordResponses(page)
  await open(page, '/lab/prefetched')

  expect(await arrived(page, 'Declared')).toEqual(UNAVAILABLE)
  const thrown = await arrived(page, 'Thrown')
  expect(thrown).toEqual(UNEXPECTED)
  await expect.poll(server.log).toMatch(logLine(thrown.id))

  const [html] = responses
  expect(html).toContain(UNAVAILABLE.message)
  expect(html).not.toContain(UNEXPECTED.message)
  expect(responses.join()).not.toContain(SECRET)
})

test('a handler that would throw does not run for a signed-out caller', async ({
  page,
  context,
}) => {
  await open(page, '/lab')
  await context.clearCookies()
  await button(page, 'execute').click()
  expect(await arrived(page, 'execute')).toEqual({
    type: 'SignedOut',
    message: 'You are signed out.',
  })
})
