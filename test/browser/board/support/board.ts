import { expect, type Page } from '@playwright/test'
import { unwrapOrThrow } from 'result-query/result'
import { USER_HEADER } from '../../../../demo/board/contract'
import type { LabSettings } from '../../../../demo/board/server/lab'
import type { Services } from '../../../../demo/services'

/** A toast's text for the lab's refusal: the error's type, then its words. */
export const REFUSED = 'Forbidden The server was told to refuse this request.'
/** The request that adds a task to the first column. */
export const ADD = 'POST /api/columns/1/tasks'

/** What a visitor sees and does, signed in as Design unless a test says otherwise. */
export class Board {
  constructor(
    readonly page: Page,
    readonly db: Services,
    readonly userId = 'design',
  ) {}

  region = (name: string) => this.page.getByRole('region', { name, exact: true })
  card = (name: string) => this.page.getByRole('article', { name, exact: true })
  button = (name: string) => this.page.getByRole('button', { name, exact: true })
  control = (title: string, name: string) => this.card(title).getByRole('button', { name })
  status = (name: string) => this.page.getByRole('status', { name })
  field = (name: string) => this.page.getByRole('textbox', { name })
  newTask = (column = 'To do') => this.region(column).getByRole('textbox', { name: 'New task' })
  unsent = () => this.page.getByRole('button', { name: /^\d+ unsent$/ })
  notice = () => this.page.getByRole('main').getByRole('alert')
  toasts = () => this.page.getByRole('region', { name: 'Notifications' }).getByRole('listitem')
  feed = () => this.region('Live feed').getByRole('listitem').getByRole('paragraph')
  pending = (title: string) => this.card(title).locator('.pending')
  connection = () => this.region('Live feed').getByRole('status')
  offlineSwitch = () => this.page.getByRole('switch', { name: 'Offline' })

  async open(path = '/') {
    await this.page.goto(path)
    await expect(this.connection()).toHaveText('Connected')
    await this.settled()
  }

  /** Nothing is being saved or loaded. */
  async settled() {
    await expect(this.status('Sync')).toHaveText('Nothing pending')
    await expect(this.page.locator('[data-busy=true], .skeleton')).toHaveCount(0)
  }

  async add(title: string, column?: string) {
    await this.newTask(column).fill(title)
    await this.newTask(column).press('Enter')
  }

  async addColumn(title: string) {
    await this.field('New column').fill(title)
    await this.button('Add a column').click()
  }

  async rename(title: string, to: string) {
    await this.control(title, 'Rename').click()
    await this.field('Title').fill(to)
    await this.button('Save').click()
  }

  /** Presses one of the lab's buttons, and waits until the server knows. */
  async arm(fault: 'Refuse' | 'Crash' | 'Drop' | 'Lose reply') {
    const saved = this.page.waitForResponse((response) => response.request().method() === 'PATCH')
    await this.button(fault).click()
    await saved
  }

  async setLab(data: Partial<LabSettings>) {
    const headers = { [USER_HEADER]: 'design' }
    await expect(await this.page.request.patch('/api/lab', { headers, data })).toBeOK()
  }

  /** Each card as `column | title | votes`. */
  shown = () => this.page.evaluate(readCards)

  /** The same lines, from the database. */
  async saved() {
    const { columns } = unwrapOrThrow(await this.db.columns.board(this.userId))
    return columns.flatMap((column) =>
      column.tasks.map(({ title, votes }) => `${column.title} | ${title} | ${votes}`),
    )
  }

  /** Each column as `title count`. */
  columns = () =>
    this.page
      .locator('.column:not([data-dnd-placeholder])')
      .evaluateAll((all) =>
        all.map((one) => `${one.ariaLabel} ${one.querySelector('.tally')?.textContent}`),
      )

  /** The titles of a column's cards. */
  async titlesIn(column: string) {
    const lines = (await this.shown()).map((line) => line.split(' | '))
    return lines.filter(([name]) => name === column).map(([, title]) => title)
  }

  async expectShowsDatabase() {
    await this.settled()
    await expect.poll(this.shown).toEqual(await this.saved())
    const { columns } = unwrapOrThrow(await this.db.columns.board(this.userId))
    await expect.poll(this.columns).toEqual(columns.map((one) => `${one.title} ${one.taskCount}`))
  }

  /** Starts a list of the changes that this tab sends, such as `POST /api/columns`. */
  sent() {
    const requests: string[] = []
    this.page.on('request', (request) => {
      const { pathname } = new URL(request.url())
      if (request.method() === 'GET' || pathname.startsWith('/api/lab')) return
      requests.push(`${request.method()} ${pathname}`)
    })
    return requests
  }

  /** Starts recording. The returned function gives every state that the cards have been in since. */
  async record() {
    const states = await this.page.evaluateHandle<string[][]>(`{
      const read = ${readCards.toString()}
      const states = [read()]
      new MutationObserver(() => {
        if (String(read()) !== String(states.at(-1))) states.push(read())
      }).observe(document.body, { subtree: true, childList: true, characterData: true })
      states
    }`)
    return () => states.jsonValue()
  }

  /** The same, but read in each animation frame: every state that is painted, and how often. */
  async recordFrames() {
    const frames = await this.page.evaluateHandle<string[][]>(`{
      const read = ${readCards.toString()}
      const frames = []
      const next = () => requestAnimationFrame(() => (frames.push(read()), next()))
      next()
      frames
    }`)
    return () => frames.jsonValue()
  }
}

function readCards() {
  return Array.from(
    document.querySelectorAll('.card:not([data-dnd-placeholder], [data-dnd-placeholder] *)'),
    (card) => {
      const title = card.querySelector('h3')?.innerText ?? card.ariaLabel
      const votes = card.querySelector('.vote')?.textContent.trim()
      return `${card.closest('section')?.ariaLabel} | ${title} | ${votes}`
    },
  )
}
