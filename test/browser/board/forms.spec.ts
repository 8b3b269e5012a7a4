import { ADD } from './support/board'
import { hold } from './support/hold'
import { expect, test } from './support/test'

test('the add form shows field errors and keeps what was typed', async ({ board }) => {
  await board.open()
  const before = await board.shown()
  const field = board.newTask()

  for (const [typed, problem] of [
    ['   ', 'Enter a title.'],
    ['x'.repeat(81), 'Keep the title to 80 characters or fewer.'],
    [' ship dark mode', '“ship dark mode” is already on the board.'],
  ] as const) {
    await board.add(typed)
    await expect(field).toHaveAccessibleDescription(problem)
    await expect(field).toHaveAttribute('aria-invalid', 'true')
    await expect(field).toHaveValue(typed)
    await expect(field).toBeFocused()
  }
  await expect.poll(board.shown).toEqual(before)

  await field.press('2')
  await expect(field).toHaveAttribute('aria-invalid', 'false')
})

test('the server’s own validation shows at the field', async ({ board, page }) => {
  await board.open()
  await page.route('/api/columns/1/tasks', (route) => route.continue({ postData: { title: '' } }), {
    times: 1,
  })
  await board.add('Fine in the browser')
  await expect(board.newTask()).toHaveAccessibleDescription('Enter a title.')
  await expect(board.newTask()).toHaveValue('Fine in the browser')
})

test('a refused title does not overwrite the next one being typed', async ({ board, page }) => {
  await board.open()
  const release = await hold(page, ADD)
  await board.add('Ship dark mode')
  await board.newTask().fill('Half a thought')
  release()
  await expect(board.toasts()).toContainText('“Ship dark mode” is taken.')
  await expect(board.newTask()).toHaveValue('Half a thought')
})

test('the rename form opens on a refused title until it is cancelled', async ({ board }) => {
  await board.open()
  const field = board.field('Title')
  await board.rename('Speed up search', '')
  await expect(field).toHaveAccessibleDescription('Enter a title.')

  await field.fill('Ship dark mode')
  await field.press('Enter')
  await expect(board.toasts()).toContainText('Couldn’t rename “Speed up search”')
  await board.control('Speed up search', 'Rename').click()
  await expect(field).toHaveValue('Ship dark mode')
  await expect(field).toHaveAccessibleDescription('“Ship dark mode” is already on the board.')

  await board.button('Cancel').click()
  await board.control('Speed up search', 'Rename').click()
  await expect(field).toHaveValue('Speed up search')
})

test('titles show as typed, in any script and whatever they look like', async ({ board, page }) => {
  const titles = [`<b>x</b>'; --`, '设计空状态 👩‍🔧', 'مراجعة التصميم!', 'a  &amp;  "b" \\n $&']
  await board.open()
  for (const title of titles) await board.add(title)
  await expect(board.feed()).toHaveCount(titles.length)
  expect((await board.feed().allInnerTexts()).toSorted()).toEqual(
    titles.map((title) => `Design added “${title}”`).toSorted(),
  )

  await board.settled()
  await board.open()
  const lines = titles.map((title) => `To do | ${title} | 0`)
  expect(await board.shown()).toEqual(expect.arrayContaining(lines))
  expect(await board.saved()).toEqual(expect.arrayContaining(lines))
  await expect(page.getByRole('heading', { name: titles[2] })).toHaveCSS('direction', 'rtl')

  await board.add(`<b>x</b>'; --`)
  await expect(board.notice()).toHaveText(`“<b>x</b>'; --” is already on the board.`)
})

test('a private task is hidden from the other accounts', async ({ board, page }) => {
  await board.open()
  await board.region('To do').getByRole('button', { name: 'Private' }).click()
  await board.add('Secret plan')
  await expect(board.card('Secret plan')).toContainText('Private')
  await board.settled()

  await page.getByLabel('Account').selectOption('Backend')
  await expect(board.card('Rotate the signing keys')).toBeVisible()
  await board.settled()
  await expect(page.getByText('Secret plan')).toHaveCount(0)
})
