import { AxeBuilder } from '@axe-core/playwright'
import type { Locator, Page } from '@playwright/test'
import { hold } from './support/hold'
import { expect, test } from './support/test'

async function tabTo(target: Locator) {
  const handle = await target.elementHandle()
  for (let presses = 0; presses < 60; presses++) {
    if (await handle?.evaluate((element) => element === document.activeElement)) break
    await target.page().keyboard.press('Tab')
  }
  await expect(target).toBeFocused()
  await expect(target).toHaveCSS('outline-style', 'solid')
}

async function expectNoViolations(page: Page) {
  // A toast that is still fading in has too little contrast.
  await expect.poll(() => page.evaluate(() => document.getAnimations().length)).toBe(0)
  const axe = new AxeBuilder({ page }).exclude('.tsqd-parent-container').setLegacyMode()
  const { violations } = await axe.analyze()
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual(
    [],
  )
}

test('a task is added, changed and deleted by keyboard, and focus follows it', async ({
  board,
  page,
}) => {
  const { keyboard } = page
  await board.open()
  await tabTo(board.newTask())
  await keyboard.type('Keys\n')
  await expect(board.card('Keys')).toBeVisible()
  await board.control('Keys', 'Drag').focus()
  await tabTo(board.control('Keys', 'Vote'))
  await keyboard.press('Space')
  await expect(board.control('Keys', 'Vote')).toHaveAccessibleName('Vote (1 vote)')

  await tabTo(board.control('Keys', 'Move to In progress'))
  await keyboard.press('Enter')
  await expect(board.control('Keys', 'Move to Done')).toBeFocused()

  await tabTo(board.control('Keys', 'Rename'))
  await keyboard.type('\nNever mind')
  await keyboard.press('Escape')
  await expect(board.control('Keys', 'Rename')).toBeFocused()
  await keyboard.type('\nTyped\n')
  await expect(board.control('Typed', 'Rename')).toBeFocused()
  await board.expectShowsDatabase()
  expect(await board.saved()).toContain('In progress | Typed | 1')

  await tabTo(board.control('Typed', 'Delete'))
  await keyboard.press('Enter')
  await expect(board.region('In progress')).toBeFocused()

  await tabTo(page.getByRole('link', { name: 'Speed up search' }))
  await keyboard.press('Enter')
  await expect(page.getByRole('main')).toBeFocused()
})

test('focus follows a card that goes back, and the reason is announced', async ({
  board,
  page,
}) => {
  await board.open()
  await board.arm('Refuse')
  const release = await hold(page, 'PUT /api/tasks/4/place')
  await board.control('Speed up search', 'Move to Done').press('Enter')
  await expect(board.region('Done').getByRole('article', { name: 'Speed up search' })).toBeFocused()
  release()
  await expect(page.locator('[aria-live=polite]', { hasText: 'Couldn’t move' })).toBeAttached()
  await expect(
    board.region('In progress').getByRole('article', { name: 'Speed up search' }),
  ).toBeFocused()
})

for (const [colorScheme, background] of [
  ['light', 'rgb(246, 247, 249)'],
  ['dark', 'rgb(15, 17, 22)'],
] as const) {
  test(`axe finds nothing in ${colorScheme} mode`, async ({ board, page }) => {
    await page.emulateMedia({ colorScheme })
    await board.open()
    await expect(page.locator('body')).toHaveCSS('background-color', background)

    // As many states at once as fit: a banner, a message, a field error, a form and a draft.
    await board.arm('Crash')
    await board.button('Clear done').click()
    await expect(board.toasts()).toBeVisible()
    await board.arm('Refuse')
    await board.offlineSwitch().check()
    await board.add('A draft')
    await board.addColumn('Review')
    await board.rename('Speed up search', '')
    await board.unsent().click()
    await expectNoViolations(page)
    await page.keyboard.press('Escape')

    await board.setLab({ next: null })
    await board.offlineSwitch().uncheck()
    await board.settled()
    await page.getByRole('link', { name: 'A draft' }).click()
    await expect(page.getByText('Task #11')).toBeVisible()
    await expect(board.feed()).toHaveCount(1)
    await expectNoViolations(page)
  })
}

test('nothing overflows on a small phone, even with the longest title', async ({ board, page }) => {
  async function expectFits() {
    const outside = await page.locator('#root *:not(.tsqd-parent-container *)').evaluateAll((all) =>
      all
        .filter((element) => !element.matches('[data-sonner-toaster], .visually-hidden *'))
        .filter((element) => element.getBoundingClientRect().right > innerWidth)
        .map((element) => element.outerHTML.slice(0, 80)),
    )
    expect(outside).toEqual([])
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  }

  const title = 'W'.repeat(80)
  await page.setViewportSize({ width: 320, height: 640 })
  await board.open()
  await board.addColumn(title)
  await board.add(title)
  await expect(board.feed()).toHaveCount(1)
  await board.add(title)
  await expect(board.notice()).toContainText('already on the board')
  await board.rename('Speed up search', title)
  await expect(board.toasts()).toBeVisible()
  await board.control('Speed up search', 'Rename').click()
  await expectFits()

  await page.getByRole('link', { name: title }).click()
  await expect(page.getByText('Task #11')).toBeVisible()
  await expectFits()
  await page.getByRole('link', { name: 'a missing task' }).press('Enter')
  await expect(board.notice()).toContainText('Task not found')
  await expectFits()
})

test('the cards stay in place on a small phone when changes start to wait', async ({
  board,
  page,
}) => {
  const top = () => page.getByRole('main').evaluate((main: HTMLElement) => main.offsetTop)
  await page.setViewportSize({ width: 320, height: 640 })
  await board.open()
  const before = await top()
  await board.offlineSwitch().check()
  await board.control('Speed up search', 'Vote').dblclick()
  await expect(board.unsent()).toHaveText('2 unsent')
  expect(await top()).toBe(before)
})
