import { expect, test } from './support/test'

test('each invitation shows its change, takes it back and names the branch that answered', async ({
  board,
  page,
}) => {
  await board.open()
  const before = await board.shown()
  const invitation = board.region('Make a call fail')

  for (const [button, type] of [
    ['Delete a teammate’s task', 'Forbidden'],
    ['Add a title twice', 'DuplicateTitle'],
    ['Make a title too long', 'Validation'],
  ] as const) {
    await board.setLab({ delayMs: 250 })
    const states = await board.record()
    await board.button(button).click()
    await expect(board.toasts().first().getByRole('code')).toHaveText(type)
    await expect(invitation).toContainText(`The ${type} branch answered`)
    await expect(page.locator('mark')).toHaveText(new RegExp(`^ *${type}: \\(`))
    await board.expectShowsDatabase()
    expect(await states()).toEqual([before, expect.anything(), before])
  }
})

test('the first invitation is three presses of Tab away', async ({ board, page }) => {
  await board.open()
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press('Tab')
  await expect(board.button('Delete a teammate’s task')).toBeFocused()
})
