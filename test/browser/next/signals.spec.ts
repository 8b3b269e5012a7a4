import { expect } from '@playwright/test'
import { addTask, saved, totalsOf } from './data'
import { test } from './fixtures'
import { button, heading, holdActions, open, recordActions, recordTexts, totals } from './page'

const NOT_FOUND = '404: nothing here'

test('redirect() in a mutation navigates once and keeps the optimistic change', async ({
  page,
  services,
}) => {
  const { id, title } = await addTask(services, 'Delete and redirect')
  const expected = await totalsOf(services)
  const shown = await recordTexts(page, '[aria-label=Totals]')
  const problems = await recordTexts(page, '.problem')
  await open(page, `/tasks/${id}`)
  const visited = await page.evaluate(() => history.length)
  const nextCall = await holdActions(page)

  await button(page, 'Delete').click()
  await expect(totals(page)).toHaveText(expected({ tasks: -1 }))
  await (await nextCall()).continue()
  // The refetch is an action too, and Next shows no new page while one is queued.
  const refetch = await nextCall()
  await expect(totals(page)).toHaveText(expected({ tasks: -1 }))
  await refetch.continue()

  await expect(heading(page)).toHaveText('Tasks')
  await expect(page).toHaveURL('/')
  expect(await page.evaluate(() => history.length)).toBe(visited + 1)
  expect(await shown()).toEqual([expected(), expected({ tasks: -1 })])
  expect(await problems()).toEqual([])
  expect(await saved(services, title)).toEqual([])
})

test('notFound() in a mutation shows the 404 page and rolls back', async ({ page, services }) => {
  const { id } = await addTask(services, 'Deleted elsewhere')
  const expected = await totalsOf(services)
  const problems = await recordTexts(page, '.problem')
  await open(page, `/tasks/${id}`)
  await services.tasks.remove('design', id)
  const nextCall = await holdActions(page)

  await button(page, 'Vote').click()
  await expect(totals(page)).toHaveText(expected({ votes: 1 }))
  await (await nextCall()).continue()

  await expect(heading(page)).toHaveText(NOT_FOUND)
  // The refetch is still held, so this is the rollback.
  await expect(totals(page)).toHaveText(expected())
  expect(await problems()).toEqual([])
})

// The lab's mutation has `retry: 1`, and its redirect leads back to the page that called it.
for (const way of ['useMutation', 'execute', 'useActionState']) {
  test(`redirect() under ${way} leaves no retry, error or spinner`, async ({ page }) => {
    const errors = await recordTexts(page, `output[aria-label=${way}]`)
    await open(page, '/lab')
    const visited = await page.evaluate(() => history.length)
    const calls = recordActions(page)

    await page.getByLabel('Call redirect()').check()
    await button(page, way).click()

    await expect(page).toHaveURL('/lab?redirected')
    await expect(button(page, way)).toBeEnabled()
    expect(await page.evaluate(() => history.length)).toBe(visited + 1)
    expect(await errors()).toEqual([])
    expect(calls).toHaveLength(1)
  })

  test(`notFound() under ${way} shows the 404 page with no retry`, async ({ page }) => {
    await open(page, '/lab')
    const calls = recordActions(page)

    await page.getByLabel('Call notFound()').check()
    await button(page, way).click()

    await expect(heading(page)).toHaveText(NOT_FOUND)
    expect(calls).toHaveLength(1)
  })
}

test('the same mutation does retry a throw', async ({ page }) => {
  await open(page, '/lab')
  const calls = recordActions(page)
  await button(page, 'useMutation').click()
  await expect(page.getByLabel('useMutation')).toContainText('Unexpected')
  expect(calls).toHaveLength(2)
})

test('notFound() in a queryFn under fetch() gives a 404', async ({ page }) => {
  const response = await page.goto('/team/nobody')
  expect(response?.status()).toBe(404)
  await expect(heading(page)).toHaveText(NOT_FOUND)
})

for (const user of [null, 'no-such-user']) {
  test.describe(user ? 'with a dead session' : 'signed out', () => {
    test.use({ user })

    test('redirect() in a queryFn under fetch() gives a 307', async ({ page }) => {
      const response = await page.request.get('/', { maxRedirects: 0 })
      expect(response.status()).toBe(307)
      expect(response.headers().location).toBe('/sign-in')
    })
  })
}
