import { AxeBuilder } from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { ADD } from '../board/support/board'
import { hold, holdReply } from '../board/support/hold'
import { expect, test } from '../board/support/test'

const TABS = ['Queries', 'Edits', 'Held back', 'Drafts', 'Outbox', 'Errors']
const TASK = 'Speed up search'
const VOTE = 'POST /api/tasks/4/votes'

function devtools(page: Page) {
  const root = page.getByRole('region', { name: 'result-query devtools' })
  const opener = page.getByRole('button', { name: 'Open result-query devtools' })
  const tab = (name: string) => root.getByRole('tab', { name })
  return {
    root,
    opener,
    tab,
    items: (name: string) => root.getByRole('list', { name, exact: true }).locator('> li'),
    async open(name: string) {
      await opener.click()
      await tab(name).click()
    },
  }
}

test('how does the shown data differ from the confirmed, and by which edits?', async ({
  board,
  page,
}) => {
  const panel = devtools(page)
  await board.open()
  const release = await hold(page, VOTE)
  await board.control(TASK, 'Vote').click()
  await board.rename(TASK, '<b>Fast</b> search')
  await panel.open('Queries')

  await expect(panel.items('Queries')).toHaveText(['board 2 edits'])
  await expect(panel.items('Differences')).toHaveText([
    `columns[id 2].tasks[id 4].title changed−"${TASK}"+"<b>Fast</b> search"`,
    /^columns\[id 2\]\.tasks\[id 4\]\.votes changed−\d+\+\d+$/,
  ])
  await expect(panel.items('Edits of the query')).toHaveText([
    /^update 4 task › rename pending \d+ s ago\{ task: \{ id: 4, /,
    /^update 4 task › vote pending [1-9]\d* s ago\{ task: \{ id: 4, /,
  ])

  release()
  await expect(panel.root).toContainText('No query has an optimistic update now.')
  await board.expectShowsDatabase()
})

test('in which views does an edit show, and why not in the others?', async ({ board, page }) => {
  const panel = devtools(page)
  await board.open('/tasks/4')
  await page.getByRole('link', { name: 'Back to the board' }).click()
  const release = await hold(page, ADD)
  await board.add('Plan')
  await board.control(TASK, 'Delete').click()
  await panel.open('Edits')

  const verdicts = (list: string, index: number) =>
    expect.poll(async () =>
      (await panel.items(list).nth(index).locator('.rqd-verdict').allTextContents()).sort(),
    )
  const ofRemoval = [
    'not shown tasks › detail › { input: 4 } A view of a single row keeps it until the refetch.',
    'shown board at columns.*.tasks It takes the row out of this list.',
  ]
  await verdicts('Open edits', 0).toEqual(ofRemoval)
  await verdicts('Open edits', 1).toEqual([
    'not here tasks › detail › { input: 4 } The query holds another row.',
    'shown board at columns.*.tasks ',
  ])

  // The task is a teammate's, so the server refuses to delete it.
  release()
  await expect(panel.items('Ended edits')).toHaveText([/^remove 4 task › delete failed/, /^draft/])
  await verdicts('Ended edits', 0).toEqual(ofRemoval)
})

test('which row is held back, and which edit does it wait for?', async ({ board, page }) => {
  const panel = devtools(page)
  await board.open()
  // The feed tells of the saved task before the reply says that it is this draft.
  const release = await holdReply(page, ADD)
  await board.add('Plan')
  await panel.open('Held back')
  await expect(panel.items('Held back').first()).toHaveText(
    /^New row 11 board.*title: "Plan".*Waits for draft -\d+ task › add pending/,
  )
  await expect(board.card('Plan')).toHaveCount(1)

  release()
  await expect(panel.root).toContainText('No row or response is held back.')
})

test('which push is held back, and which edit does it wait for?', async ({ board, page }) => {
  const panel = devtools(page)
  await board.open()
  const release = await holdReply(page, VOTE)
  await board.control(TASK, 'Vote').click()
  await panel.open('Held back')
  await expect(panel.items('Held back').first()).toHaveText(
    /^Pushed row 4 board.*Waits for update 4 task › vote pending/,
  )
  release()
  await board.expectShowsDatabase()
})

test('which id did each draft get?', async ({ board, page }) => {
  const panel = devtools(page)
  await board.open()
  await board.arm('Refuse')
  await board.add('Refused')
  await board.settled()
  const release = await hold(page, ADD)
  await board.add('Plan')
  await panel.open('Drafts')
  await expect(panel.items('Drafts')).toHaveText([
    /^draft -\d+ pending.*"Plan"/,
    /never saved.*"Refused"/,
  ])
  release()
  await expect(panel.items('Drafts').first()).toContainText('saved as 11')
})

test('what is in the outbox, and can a call be cancelled by keyboard?', async ({ board, page }) => {
  const { keyboard } = page
  const panel = devtools(page)
  await board.open()
  await board.offlineSwitch().check()
  await board.add('Dropped')
  await board.control(TASK, 'Vote').click()
  const sent = board.sent()

  await panel.opener.press('Enter')
  await expect(panel.tab('Queries')).toBeFocused()
  await keyboard.press('End')
  await keyboard.press('ArrowLeft')
  await expect(panel.tab('Outbox')).toHaveCSS('outline-style', 'solid')
  await expect(panel.items('Calls')).toHaveText([
    /^task › add .* offline/,
    /^task › vote .* offline/,
  ])

  // Close, the tab's content and the call's variables come first.
  for (let presses = 0; presses < 4; presses++) await keyboard.press('Tab')
  await expect(board.button('Cancel task › add')).toBeFocused()
  await keyboard.press('Enter')
  await expect(panel.items('Calls')).toHaveText([/^task › vote/])
  await expect(board.card('Dropped')).toHaveCount(0)
  await keyboard.press('Escape')
  await expect(panel.opener).toBeFocused()

  await board.offlineSwitch().uncheck()
  await board.expectShowsDatabase()
  expect(sent).toEqual([VOTE])
})

test('which errors were there, declared and Unexpected?', async ({ board, page }) => {
  const panel = devtools(page)
  await board.open()
  await board.setLab({ script: ['refuse', 'refuse'] })
  for (let votes = 0; votes < 2; votes++) {
    // The crash below must not hit the refetch that follows a refusal.
    const refetched = page.waitForResponse('**/api/board')
    await board.control(TASK, 'Vote').click()
    await refetched
    await board.settled()
  }
  // It fetches the board first. The next response takes that error out of the cache.
  await board.arm('Crash')
  await board.button('Clear done').click()
  await expect(board.toasts().filter({ hasText: 'Unexpected' })).toBeVisible()
  await board.control(TASK, 'Vote').click()
  await board.settled()
  await panel.open('Errors')
  await expect(panel.items('Declared')).toHaveText([/^Forbidden × 2.*told to refuse.*task › vote/])
  await expect(panel.items('Unexpected')).toHaveText([/^Unexpected × 1.* board \d+ s ago/])
})

for (const [colorScheme, background] of [
  ['light', 'rgb(255, 255, 255)'],
  ['dark', 'rgb(20, 22, 29)'],
] as const) {
  test(`axe finds nothing in any tab in ${colorScheme} mode, and each fits a phone`, async ({
    board,
    page,
  }) => {
    test.slow()
    const panel = devtools(page)
    await page.emulateMedia({ colorScheme })
    await board.open()
    await board.arm('Refuse')
    await board.add('Refused')
    await board.settled()
    const release = await holdReply(page, ADD)
    await board.add('W'.repeat(80))
    await board.rename(TASK, 'Fast search')
    await panel.opener.click()
    await expect(panel.root).toHaveCSS('background-color', background)

    for (const name of TABS) {
      await panel.tab(name).click()
      await expect(panel.root.getByRole('listitem').first()).toBeVisible()
      const { violations } = await new AxeBuilder({ page })
        .include('.rqd')
        .setLegacyMode()
        .analyze()
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      ).toEqual([])
    }

    await page.setViewportSize({ width: 320, height: 640 })
    for (const name of TABS) {
      await panel.tab(name).click()
      const content = panel.root.getByRole('tabpanel')
      expect(await content.evaluate((one) => one.scrollWidth - one.clientWidth), name).toBe(0)
    }
    release()
    await board.settled()
  })
}
