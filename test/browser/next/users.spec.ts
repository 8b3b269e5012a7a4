import { expect } from '@playwright/test'
import { SESSION_COOKIE, test } from './fixtures'
import { button, open, recordTexts, rows } from './page'

const DESIGN = { id: 'design', name: 'Design', taskId: 9, task: 'Sketch a new logo' }
const BACKEND = { id: 'backend', name: 'Backend', taskId: 10, task: 'Rotate the signing keys' }

test("50 concurrent requests from two users never show one the other's data", async ({
  request,
}) => {
  // Both users ask for each address, so each query key is wanted by both at once.
  const paths = ['/', ...[9, 10].flatMap((id) => [`/tasks/${id}`, `/lab/streamed/${id}`])]

  const pages = await Promise.all(
    Array.from({ length: 50 }, async (_, index) => {
      const [user, other] = index % 2 ? [DESIGN, BACKEND] : [BACKEND, DESIGN]
      const path = paths[index % paths.length]!
      const response = await request.get(path, {
        headers: { cookie: `${SESSION_COOKIE}=${user.id}` },
      })
      return { user, other, path, html: await response.text() }
    }),
  )

  for (const { user, other, path, html } of pages) {
    expect(html, path).toContain(`Signed in as ${user.name}`)
    expect(html, path).toContain(user.task)
    expect(html, path).not.toContain(other.task)
    expect(html, path).not.toContain(`private to ${user.name}`)
    expect(html.includes(`<h1>${user.task}</h1>`), path).toBe(path.endsWith(`/${user.taskId}`))
  }
})

test("the next user of a tab never sees the last one's tasks", async ({ page }) => {
  const shown = await recordTexts(page, 'main')
  await open(page, '/')
  await expect(rows(page, DESIGN.task)).toBeVisible()

  await button(page, 'Sign out').click()
  await page.getByLabel(BACKEND.name).check()
  const before = (await shown()).length
  await page.getByLabel('Password').fill('demo')
  await button(page, 'Sign in').click()

  await expect(rows(page, BACKEND.task)).toBeVisible()
  expect((await shown()).slice(before).join()).not.toContain(DESIGN.task)
})
