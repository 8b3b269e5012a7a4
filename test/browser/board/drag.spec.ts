import { unwrapOrThrow } from 'result-query/result'
import { ADD, Board, REFUSED } from './support/board'
import { carry, drag, dragByKeys, finger } from './support/drag'
import { hold, holdReply } from './support/hold'
import { expect, test } from './support/test'

const DESIGN = 'Design the empty states'
const LIMIT = 'Rate-limit the public API'
const GUIDE = 'Write the refund guide'
const LOGO = 'Sketch a new logo'
const SEARCH = 'Speed up search'
const AUDIT = 'Audit colour contrast'

test('a dropped card is in its place in every frame, through its echo, reply and refetch', async ({
  board,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'no-preference' })
  await board.open()
  const send = await hold(page, 'PUT /api/tasks/2/place')
  const drop = await carry(board.card(LIMIT), board.card(AUDIT))
  await expect.poll(() => board.titlesIn('In progress')).toEqual([SEARCH, LIMIT, AUDIT])
  const dropped = await board.shown()

  const frames = await board.recordFrames()
  const states = await board.record()
  await drop()
  expect(await board.columns()).toEqual(['To do 3', 'In progress 3', 'Done 3'])
  // A response from before the move comes first.
  await board.button('Reload the board').click()
  await expect(board.button('Reload the board')).toHaveAttribute('data-busy', 'false')
  send()
  await expect(board.feed()).toHaveText([`Design moved “${LIMIT}” to In progress`])
  await board.expectShowsDatabase()

  const painted = await frames()
  expect(painted.length).toBeGreaterThan(5)
  expect(painted).toEqual(painted.map(() => dropped))
  expect(await states()).toEqual([dropped])
  await expect(page).toHaveURL('/')
})

test('a refused move goes home alone', async ({ board, page }) => {
  await board.open()
  const send = await hold(page, 'PUT /api/tasks/2/place')
  await board.arm('Refuse')
  await drag(board.card(LIMIT), board.card(SEARCH))
  await drag(board.card(LOGO), board.card(DESIGN))
  await expect.poll(() => board.titlesIn('To do')).toEqual([LOGO, DESIGN, GUIDE])
  const during = await board.shown()
  const states = await board.record()

  send()
  await expect(board.toasts()).toHaveText([`Couldn’t move “${LIMIT}”${REFUSED}`])
  await board.expectShowsDatabase()
  expect(await board.titlesIn('To do')).toEqual([LOGO, DESIGN, LIMIT, GUIDE])
  expect(await states()).toEqual([during, await board.saved()])
})

test('the keyboard moves a card and a column, and Escape puts one back', async ({ board }) => {
  await board.open()
  const sent = board.sent()
  const before = await board.shown()
  await dragByKeys(board.control(DESIGN, 'Drag'), 'ArrowRight', 'Escape')
  await expect.poll(board.shown).toEqual(before)
  await dragByKeys(board.control(DESIGN, 'Drag'), 'Space')

  await dragByKeys(board.control(DESIGN, 'Drag'), 'ArrowRight', 'ArrowDown', 'Space')
  await expect.poll(() => board.titlesIn('In progress')).toEqual([SEARCH, DESIGN, AUDIT])
  await expect(board.control(DESIGN, 'Drag')).toBeFocused()

  await dragByKeys(board.button('Drag the column Done'), 'ArrowLeft', 'Space')
  await expect.poll(board.columns).toEqual(['To do 3', 'Done 3', 'In progress 3'])
  await expect(board.button('Drag the column Done')).toBeFocused()
  await board.expectShowsDatabase()
  expect(sent).toEqual(['PUT /api/tasks/1/place', 'PUT /api/columns/3/place'])
})

test('a finger that rests on a card moves it', async ({ board, browser, baseURL, db }) => {
  const viewport = { width: 390, height: 1400 }
  const context = await browser.newContext({
    baseURL,
    viewport,
    hasTouch: true,
    isMobile: true,
    serviceWorkers: 'block',
  })
  const phone = new Board(await context.newPage(), db)
  await phone.open()
  await drag(phone.card(GUIDE), phone.card(DESIGN), { pointer: await finger(phone.page) })
  await expect.poll(() => phone.titlesIn('To do')).toEqual([GUIDE, DESIGN, LIMIT, LOGO])
  await phone.expectShowsDatabase()
  expect((await board.saved())[0]).toContain(GUIDE)
  await context.close()
})

test('drafts are added to a draft column and dragged, and stay put as each is saved', async ({
  board,
  page,
}) => {
  await board.open()
  const sent = board.sent()
  const reply = await holdReply(page, 'POST /api/columns')
  await board.addColumn('Review')
  await board.add('First', 'Review')
  await board.add('Second', 'Review')
  await drag(board.card('Second'), board.card('First'))
  await drag(board.card(SEARCH), board.card('First'))
  await drag(board.card('First'), board.card(DESIGN))
  await drag(board.button('Drag the column Review'), board.button('Drag the column Done'))
  await expect.poll(board.columns).toEqual(['To do 5', 'In progress 1', 'Review 2', 'Done 3'])
  expect(await board.titlesIn('Review')).toEqual(['Second', SEARCH])
  expect(sent).toEqual(['POST /api/columns'])

  const card = await board.card('Second').elementHandle()
  const states = await board.record()
  reply()
  await expect(board.feed()).toHaveCount(5)
  await board.expectShowsDatabase()
  expect(await states()).toEqual([await board.saved()])
  expect(await card?.evaluate((node) => node.isConnected)).toBe(true)
})

test('a drag goes on while its draft is saved and a teammate changes the board', async ({
  board,
  db,
  page,
}) => {
  await board.open()
  const send = await hold(page, ADD)
  await board.add('Plan')
  const drop = await carry(board.card('Plan'), board.card(AUDIT))
  send()
  await expect(board.feed()).toHaveCount(1)
  unwrapOrThrow(await db.tasks.place('backend', 2, { to: 2, before: 4 }))
  await expect(board.feed()).toHaveCount(2)
  expect(await board.titlesIn('In progress')).toEqual([SEARCH, 'Plan', AUDIT])

  await drop()
  await board.expectShowsDatabase()
  expect(await board.titlesIn('In progress')).toEqual([LIMIT, SEARCH, 'Plan', AUDIT])
})

test('a refused column takes its drafts with it, and sends the other cards home', async ({
  board,
  page,
}) => {
  await board.open()
  const before = await board.shown()
  const sent = board.sent()
  const send = await hold(page, 'POST /api/columns')
  await board.arm('Refuse')
  await board.addColumn('Review')
  await drag(board.card(SEARCH), board.region('Review'))
  await board.add('Plan', 'Review')
  await expect.poll(() => board.titlesIn('Review')).toEqual([SEARCH, 'Plan'])

  send()
  await board.expectShowsDatabase()
  expect(await board.shown()).toEqual(before)
  await expect(board.toasts()).toContainText([
    'Couldn’t add “Plan”NeverSaved',
    'Couldn’t add the column “Review”',
  ])
  await expect(board.field('New column')).toHaveValue('Review')
  expect(sent).toEqual(['POST /api/columns'])
})

test('a teammate’s moves arrive with no refetch, under a pending one', async ({
  board,
  db,
  page,
}) => {
  await board.open()
  const refetch = await hold(page, 'GET /api/board')
  const send = await hold(page, 'PUT /api/tasks/9/place')
  await drag(board.card(LOGO), board.card(LIMIT))

  // In one batch, and the first goes in front of a task that is private to Backend.
  await Promise.all([
    db.tasks.place('backend', 1, { to: 2, before: 10 }),
    db.tasks.place('backend', 3, { to: 2, before: 4 }),
    db.tasks.place('backend', 4, { to: 2, before: null }),
    db.tasks.place('backend', 3, { to: 2, before: 4 }),
  ])
  await expect.poll(() => board.titlesIn('In progress')).toEqual([AUDIT, DESIGN, GUIDE, SEARCH])
  expect(await board.titlesIn('To do')).toEqual([LOGO, LIMIT])
  expect(await board.columns()).toEqual(['To do 2', 'In progress 4', 'Done 3'])
  send()
  refetch()
  await board.expectShowsDatabase()
})

test('a teammate’s columns arrive, and only an empty one can be deleted', async ({ board, db }) => {
  await board.open()
  const { id } = unwrapOrThrow(await db.columns.add(`<b>x</b>'; --`))
  unwrapOrThrow(await db.columns.move(id, 1))
  unwrapOrThrow(await db.tasks.place('backend', 2, { to: id }))
  await expect
    .poll(board.columns)
    .toEqual([`<b>x</b>'; -- 1`, 'To do 3', 'In progress 2', 'Done 3'])

  await board.button('Delete the column').click()
  await expect(board.toasts()).toContainText('NotEmpty')
  await board.control(LIMIT, 'Move to To do').click()
  await board.button('Delete the column').click()
  await board.expectShowsDatabase()
  expect(await board.columns()).toEqual(['To do 4', 'In progress 2', 'Done 3'])
})
