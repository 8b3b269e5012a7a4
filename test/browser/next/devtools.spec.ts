import { expect } from '@playwright/test'
import { test } from './fixtures'
import { button, holdActions, open } from './page'

test('a Server Component renders the panel, which then follows a patch', async ({ page }) => {
  expect(await (await page.request.get('/lab/devtools')).text()).toContain('role="tablist"')
  await open(page, '/lab/devtools')
  await expect(page.getByRole('link', { name: 'Ship dark mode' })).toBeVisible()
  const nextCall = await holdActions(page)
  await page.getByLabel('Title').fill('Watch me')
  await button(page, 'Add').click()

  const differences = page.getByRole('list', { name: 'Differences' })
  await expect(differences).toHaveText(/^\[id -1\] added.*title: "Watch me"/)
  await (await nextCall()).abort()
  await expect(differences).toHaveCount(0)
})

test('a page with only the floating panel loads none of it in production', async ({ page }) => {
  const scripts: Promise<string>[] = []
  page.on('response', (response) => {
    if (response.request().resourceType() === 'script') scripts.push(response.text())
  })
  await open(page, '/')
  const code = (await Promise.all(scripts)).join()
  expect(code).toContain('result-query.layers')
  expect(code.includes('rqd-')).toBe(false)
})
