import { expect } from '@playwright/test'
import { saved } from './data'
import { test } from './fixtures'
import { button, heading, open, recordResponses, rows } from './page'

for (const javaScriptEnabled of [true, false]) {
  const mode = `JavaScript ${javaScriptEnabled ? 'on' : 'off'}`

  test.describe(`with ${mode}`, () => {
    test.use({ javaScriptEnabled })

    test('a refused form shows field errors and keeps what was typed', async ({
      page,
      services,
    }) => {
      await open(page, '/', javaScriptEnabled)
      const form = page.getByRole('form', { name: 'New task' })
      const title = form.getByLabel('Title')
      await form.getByLabel('Only me').check()

      for (const [typed, problem] of [
        [' "><b>任务</b> $1 '.repeat(8), 'Keep the title to 80 characters or fewer.'],
        ['', 'Enter a title.'],
        ['Sketch a new logo', '“Sketch a new logo” is already on the board.'],
      ] as const) {
        await title.fill(typed)
        await button(form, 'Create').click()
        await expect(title).toHaveAccessibleDescription(problem)
        await expect(title).toHaveValue(typed)
        await expect(form.getByLabel('Only me')).toBeChecked()
      }

      const accepted = `Made with ${mode}`
      await title.fill(accepted)
      await button(form, 'Create').click()
      await expect(form.getByRole('status')).toHaveText(`Created “${accepted}”.`)
      await expect(title).toHaveValue('')
      await expect(rows(page, accepted)).toContainText('Private')
      expect(await saved(services, accepted)).toMatchObject([{ visibility: 'private' }])
    })

    test('a handler gets what the browser sent as nested data', async ({ page }) => {
      await open(page, '/lab', javaScriptEnabled)
      const input = async () => JSON.parse((await page.getByLabel('Input').textContent()) || 'null')

      await button(page, 'Send').click()
      await expect.poll(input).toEqual({ author: { name: '' }, labels: [], urgent: false })

      await page.getByLabel('author.name').fill('Проба 試験')
      await page.getByLabel('docs').check()
      await page.getByLabel('urgent').check()
      await page
        .getByLabel('attachment')
        .setInputFiles({ name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('four') })
      await button(page, 'Send').click()
      await expect.poll(input).toEqual({
        author: { name: 'Проба 試験' },
        labels: ['docs'],
        urgent: true,
        attachment: { name: 'notes.txt', size: 4 },
      })

      await page.getByLabel('bug').check()
      await page.getByLabel('docs').check()
      await page
        .getByLabel('attachment')
        .setInputFiles({ name: 'empty.txt', mimeType: 'text/plain', buffer: Buffer.from('') })
      await button(page, 'Send').click()
      await expect
        .poll(input)
        .toMatchObject({ labels: ['bug', 'docs'], attachment: { name: 'empty.txt', size: 0 } })
    })

    test.describe('signed out', () => {
      test.use({ user: null })

      test('a field outside keepValues is never sent back', async ({ page }) => {
        const responses = await recordResponses(page)
        await open(page, '/sign-in', javaScriptEnabled)
        const password = page.getByLabel('Password')

        await password.fill('typed-secret-1')
        await button(page, 'Sign in').click()
        await expect(page.getByText('Choose a role.')).toBeVisible()

        await page.getByLabel('Backend').check()
        await password.fill('typed-secret-2')
        await button(page, 'Sign in').click()
        await expect(password).toHaveAccessibleDescription('That is not the password.')
        await expect(page.getByLabel('Backend')).toBeChecked()
        await expect(password).toHaveValue('')

        expect(responses.join()).toMatch(/values\W+role\W+backend/)
        expect(responses.join()).not.toContain('typed-secret')
      })

      test("redirect() in a form's action navigates", async ({ page }) => {
        await open(page, '/sign-in', javaScriptEnabled)
        await page.getByLabel('Support').check()
        await page.getByLabel('Password').fill('demo')
        await button(page, 'Sign in').click()

        await expect(heading(page)).toHaveText('Tasks')
        await expect(page).toHaveURL('/')
        await expect(page.getByText('Signed in as Support')).toBeVisible()
      })
    })
  })
}
