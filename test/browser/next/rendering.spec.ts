import { expect } from '@playwright/test'
import { addTask } from './data'
import { test } from './fixtures'
import { button, heading, open, recordActions, recordTexts } from './page'

const PREFETCHED = [
  ['a list', '/', 'Design the empty states'],
  ['a task', '/tasks/4', 'Speed up search'],
  ['a NotFound', '/tasks/999', 'No task 999'],
  ['a Forbidden', '/tasks/10', 'This task is private to Backend.'],
  ["a Server Component's own Result", '/team/support', 'Owned by Support'],
] as const

test.describe('the first HTML', () => {
  test.use({ javaScriptEnabled: false })

  for (const [name, path, text] of PREFETCHED) {
    test(`holds ${name}`, async ({ page }) => {
      await page.goto(path)
      await expect(page.getByRole('main').getByText(text)).toBeVisible()
    })
  }

  test.describe('of a private task', () => {
    for (const [user, title] of [
      ['backend', 'Rotate the signing keys'],
      ['support', 'Task'],
    ] as const) {
      test.describe(`for ${user}`, () => {
        test.use({ user })
        test('has the title from its branch of await fetch()', async ({ page }) => {
          await page.goto('/tasks/10')
          await expect(page).toHaveTitle(`${title} · Team tasks`)
        })
      })
    }
  })
})

for (const [name, path, text] of PREFETCHED) {
  test(`${name} hydrates with no mismatch, spinner or request`, async ({ page }) => {
    const shown = await recordTexts(page, 'main')
    const calls = recordActions(page)
    await open(page, path)
    await expect(page.getByRole('main').getByText(text)).toBeVisible()

    // Next sends actions in order, so a fetch on mount would have come before this one.
    await button(page, 'Sign out').click()
    await expect(page).toHaveURL('/sign-in')
    expect(calls).toHaveLength(1)
    expect((await shown()).join()).not.toContain('Loading')
  })
}

test('a prefetched NotFound shows after a client navigation, with no spinner', async ({ page }) => {
  const shown = await recordTexts(page, 'main')
  await open(page, '/lab')
  await page.getByRole('link', { name: 'A prefetched NotFound' }).click()
  await expect(heading(page)).toHaveText('No task 999')
  expect((await shown()).join()).not.toContain('Loading')
})

test('a prefetched NotFound replaces the task that the tab had cached', async ({
  page,
  services,
}) => {
  const { id, title } = await addTask(services, 'Cached, then deleted')
  await open(page, '/')
  await page.getByRole('link', { name: title }).click()
  await expect(heading(page)).toHaveText(title)

  await services.tasks.remove('design', id)
  await page.getByRole('link', { name: 'Team tasks' }).click()
  await page.getByRole('link', { name: title }).click()
  await expect(heading(page)).toHaveText(`No task ${id}`)
})

test.describe('a query streamed while pending', () => {
  test("shows the server's data with no request from the browser", async ({ page }) => {
    const calls = recordActions(page)
    const response = await page.goto('/lab/streamed/4')
    expect(await response?.text()).toContain('Loading…')
    await expect(heading(page)).toHaveText('Speed up search')
    expect(calls).toEqual([])
  })

  test('that fails ends as the typed error after one run in the browser', async ({
    page,
    pageErrors,
  }) => {
    const calls = recordActions(page)
    await page.goto('/lab/streamed/999')
    await expect(heading(page)).toHaveText('Refused: NotFound')
    await expect(page.getByText('Task 999 does not exist.')).toBeVisible()
    expect(calls).toHaveLength(1)

    // React reports each Suspense boundary that the server could not finish.
    expect(pageErrors.splice(0).filter((message) => !message.includes('#419'))).toEqual([])
  })

  test('that fails after a client navigation does the same', async ({ page }) => {
    await open(page, '/lab')
    const calls = recordActions(page)
    await page.getByRole('link', { name: 'A streamed query that fails' }).click()
    await expect(heading(page)).toHaveText('Refused: NotFound')
    expect(calls).toHaveLength(1)
  })
})
