import { ADD, REFUSED } from './support/board'
import { hold, holdReply } from './support/hold'
import { expect, test } from './support/test'

const matching = (text: string) => (cards: string[]) => cards.filter((card) => card.includes(text))

test('a draft is renamed, moved and voted on at once, and keeps its node and focus', async ({
  board,
  page,
}) => {
  await board.open()
  const sent = board.sent()
  const release = await hold(page, ADD)
  await board.add('Plan')
  await board.rename('Plan', 'Plan B')
  await board.control('Plan B', 'Move to In progress').click()
  await board.control('Plan B', 'Vote').dblclick()
  await expect.poll(board.shown).toContain('In progress | Plan B | 2')
  expect(sent).toEqual([ADD])

  const card = await board.card('Plan B').elementHandle()
  const vote = await board.control('Plan B', 'Vote').elementHandle()
  const states = await board.record()
  release()
  await expect(board.feed()).toHaveCount(5)
  await board.expectShowsDatabase()

  await expect(page.getByRole('link', { name: 'Plan B' })).toHaveAttribute('href', '/tasks/11')
  expect(await card?.evaluate((node) => node.isConnected)).toBe(true)
  expect(await vote?.evaluate((node) => node === document.activeElement)).toBe(true)
  expect((await states()).map(matching('Plan'))).toEqual([['In progress | Plan B | 2']])
  expect(sent).toEqual([
    ADD,
    'PUT /api/tasks/11/title',
    'PUT /api/tasks/11/place',
    'POST /api/tasks/11/votes',
    'POST /api/tasks/11/votes',
  ])
})

test('a title that is being typed into a draft is still there once it is saved', async ({
  board,
  page,
}) => {
  await board.open()
  const release = await hold(page, ADD)
  await board.add('Plan')
  await board.control('Plan', 'Rename').click()
  await page.keyboard.type('Half')
  release()
  await board.settled()
  await page.keyboard.type(' and half\n')
  await expect(board.control('Half and half', 'Rename')).toBeFocused()
  await board.expectShowsDatabase()
})

test('a deleted draft goes at once, and neither its reply nor its echo brings it back', async ({
  board,
  page,
}) => {
  await board.open()
  const before = await board.shown()
  const release = await holdReply(page, ADD)
  await board.add('Plan')
  await board.rename('Plan', 'Plan B')
  await board.control('Plan B', 'Delete').click()
  await expect(board.card('Plan B')).toHaveCount(0)

  const states = await board.record()
  await expect(board.feed()).toHaveCount(1)
  release()
  await expect(board.feed()).toHaveCount(3)
  await board.expectShowsDatabase()
  expect(await states()).toEqual([before])
  await expect(board.toasts()).toHaveCount(0)
})

test('a refused draft takes its changes with it, unsent, and is reported once', async ({
  board,
  page,
}) => {
  await board.open()
  const sent = board.sent()
  const release = await hold(page, ADD)
  await board.arm('Refuse')
  await board.add('Plan')
  await board.control('Plan', 'Vote').click()
  await board.control('Plan', 'Move to In progress').click()
  release()
  await board.expectShowsDatabase()
  await expect(board.toasts()).toHaveText([`Couldn’t add “Plan”${REFUSED}`])
  await expect(board.newTask()).toHaveValue('Plan')
  expect(sent).toEqual([ADD])
})

test('echoes that come before their replies double neither a card nor a vote', async ({
  board,
  page,
}) => {
  await board.open()
  const releaseAdd = await holdReply(page, ADD)
  const releaseVote = await holdReply(page, 'POST /api/tasks/4/votes')
  await board.add('Plan')
  await board.control('Speed up search', 'Vote').click()
  await expect.poll(board.shown).toContain('In progress | Speed up search | 5')
  const states = await board.record()

  await expect(board.feed()).toHaveCount(1)
  releaseAdd()
  await expect(board.feed()).toHaveCount(2)
  releaseVote()
  await board.expectShowsDatabase()
  expect(await states()).toEqual([await board.saved()])
})

test('only a card with changes under way says so, until the last of them ends', async ({
  board,
  page,
}) => {
  await board.open()
  const releaseAdd = await hold(page, ADD)
  const releaseVote = await hold(page, 'POST /api/tasks/11/votes')
  await board.add('Plan')
  await board.control('Plan', 'Vote').click()
  await expect(board.pending('Plan')).toHaveText('Saving')
  await expect(page.locator('.pending')).toHaveCount(1)

  // The vote named the draft's id, and the card now has the saved one.
  releaseAdd()
  await page.getByRole('link', { name: 'Plan' }).click()
  await expect(page.getByText('Task #11')).toBeVisible()
  await expect(board.pending('Plan')).toHaveText('Saving')
  await page.goBack()
  await expect(board.region('To do').locator('.pending')).toHaveText('Saving')
  releaseVote()
  await expect(page.locator('.pending')).toHaveCount(0)
})
