import { expect, type Page } from '@playwright/test'
import { saved, totalsOf } from './data'
import { test } from './fixtures'
import { button, holdActions, open, recordTexts, rows, totals } from './page'

const quickAdd = (page: Page) => page.getByRole('form', { name: 'Quick add' })

async function add(page: Page, title: string) {
  await quickAdd(page).getByLabel('Title').fill(title)
  await button(page, 'Add').click()
}

test('useMutation shows a task at once, and then the saved one', async ({ page, services }) => {
  const title = `<b>x</b>'; -- 任务 مهمة`
  await open(page, '/')
  const nextCall = await holdActions(page)

  await add(page, title)
  await expect(rows(page, title)).toContainText('Saving…')
  expect(await saved(services, title)).toEqual([])

  await (await nextCall()).continue()
  await expect(rows(page, title).getByRole('link')).toHaveText(title)
  expect(await saved(services, title)).toHaveLength(1)
})

test('a refused task is taken back, and one that overlaps it stays', async ({ page, services }) => {
  const expected = await totalsOf(services)
  const shown = await recordTexts(page, '[aria-label=Totals]')
  await open(page, '/')
  const nextCall = await holdActions(page)

  await add(page, 'Ship dark mode')
  await add(page, 'Overlap a refusal')
  await expect(rows(page, 'Ship dark mode')).toHaveCount(2)

  await (await nextCall()).continue()
  await expect(rows(page, 'Ship dark mode')).toHaveCount(1)
  await expect(rows(page, 'Overlap a refusal')).toContainText('Saving…')
  await expect(quickAdd(page).getByRole('alert')).toHaveText(
    '“Ship dark mode” is already on the board.',
  )
  await expect(quickAdd(page).getByLabel('Title')).toHaveValue('Ship dark mode')

  await (await nextCall()).continue()
  await expect(rows(page, 'Overlap a refusal').getByRole('link')).toBeVisible()
  expect(await shown()).toEqual([0, 1, 2, 1].map((tasks) => expected({ tasks })))
})

test('execute gives each call in a handler its own Result', async ({ page, services }) => {
  await open(page, '/')
  const checklist = page.getByRole('region', { name: 'Release checklist' })
  await button(page, 'Add three tasks').click()

  await expect(checklist.getByRole('status')).toHaveText('Added 2 of 3.')
  await expect(checklist.getByRole('alert')).toHaveText(
    '“Set up nightly backups” is already on the board.',
  )
  for (const title of ['Write the release notes', 'Set up nightly backups', 'Tag the release']) {
    await expect(rows(page, title)).toHaveCount(1)
    expect(await saved(services, title)).toHaveLength(1)
  }
})

const PROXY_ANSWERS = {
  'a sign-in page': { contentType: 'text/html', body: '<h1>Sign in to the proxy</h1>' },
  // Next reads this one, finds no return value in it, and resolves the call to `undefined`.
  'a payload that holds no Result': { contentType: 'text/x-component', body: '0:{}\n' },
}

for (const [name, answer] of Object.entries(PROXY_ANSWERS)) {
  test(`a proxy's 401 with ${name} is Unexpected and rolls back`, async ({ page, services }) => {
    const expected = await totalsOf(services)
    await open(page, '/')
    const nextCall = await holdActions(page)

    await add(page, 'Behind a proxy')
    await expect(totals(page)).toHaveText(expected({ tasks: 1 }))
    await (await nextCall()).fulfill({ status: 401, ...answer })

    await expect(quickAdd(page).getByRole('alert')).toHaveText('Something went wrong.')
    await expect(totals(page)).toHaveText(expected())
    await expect(rows(page, 'Behind a proxy')).toHaveCount(0)
  })
}

test('context refuses a signed-out caller before the handler runs', async ({
  page,
  context,
  services,
}) => {
  await open(page, '/')
  await context.clearCookies()
  await add(page, 'Sent while signed out')

  await expect(quickAdd(page).getByRole('alert')).toHaveText('You are signed out.')
  await expect(rows(page, 'Sent while signed out')).toHaveCount(0)
  expect(await saved(services, 'Sent while signed out')).toEqual([])
})
