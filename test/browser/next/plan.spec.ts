import { expect, type Page } from '@playwright/test'
import { unwrapOk } from 'result-query/testing'
import { addTask } from './data'
import { test } from './fixtures'
import { button, heading, open } from './page'

const PLAN = {
  hours: 2,
  urgent: true,
  due: new Date('2027-03-01'),
  reviewers: ['design'],
  steps: [{ title: 'Draft', minutes: 30 }, { title: 'Review' }, { title: 'Ship', minutes: 5 }],
}

function controls(page: Page) {
  const step = (number: number) => page.getByRole('group', { name: `Step ${number}` })
  return {
    hours: page.getByLabel('Hours'),
    due: page.getByLabel('Due'),
    urgent: page.getByLabel('Urgent'),
    reviewers: page.getByLabel('Reviewers'),
    title: (number: number) => step(number).getByLabel('What'),
    minutes: (number: number) => step(number).getByLabel('Minutes'),
    remove: (number: number) => step(number).getByLabel('Remove'),
    status: page.getByRole('form', { name: 'Plan' }).getByRole('status'),
    save: () => button(page, 'Save').click(),
  }
}

for (const javaScriptEnabled of [true, false]) {
  const mode = `JavaScript ${javaScriptEnabled ? 'on' : 'off'}`

  test.describe(`the plan form with ${mode}`, () => {
    test.use({ javaScriptEnabled })

    test('shows the handler’s own field error, and keeps what was typed', async ({
      page,
      services,
    }) => {
      const task = { title: `Private plan with ${mode}`, visibility: 'private' } as const
      const { id } = await unwrapOk(services.tasks.add('design', task))
      await open(page, `/tasks/${id}/plan`, javaScriptEnabled)
      const form = controls(page)

      await form.hours.fill('4')
      await form.reviewers.selectOption('backend')
      await form.save()
      await expect(form.reviewers).toHaveAccessibleDescription(
        'Nobody else can see a private task.',
      )
      await expect(form.reviewers).toHaveValues(['backend'])
      await expect(form.hours).toHaveValue('4')
      expect(await unwrapOk(services.plans.get('design', id))).not.toMatchObject({ hours: 4 })
    })

    test.describe('for a role that its meta does not name', () => {
      test.use({ user: 'support' })

      test('is refused, and logged by its name', async ({ page, server, services }) => {
        const { id } = await addTask(services, `Closed plan with ${mode}`)
        await open(page, `/tasks/${id}/plan`, javaScriptEnabled)
        const form = controls(page)
        const logged = server.log().length

        await form.hours.fill('4')
        await form.save()
        await expect(page.getByText('Support may look at this, but not change it.')).toBeVisible()
        await expect(form.hours).toHaveValue('4')
        await expect.poll(() => server.log().slice(logged)).toMatch(/savePlan failed in \d+ ms/)
        expect(await unwrapOk(services.plans.get('design', id))).not.toMatchObject({ hours: 4 })
      })
    })

    test('saves a number, a box, choices, a date and rows under its bound id', async ({
      page,
      services,
    }) => {
      const { id } = await addTask(services, `New plan with ${mode}`)
      const stored = () => unwrapOk(services.plans.get('design', id))
      await open(page, `/tasks/${id}/plan`, javaScriptEnabled)
      const form = controls(page)

      await form.hours.fill('1.5')
      await form.due.fill('2027-03-01')
      await form.urgent.check()
      await form.reviewers.selectOption('support')
      await form.title(1).fill('<b>试验</b>')
      await form.title(3).fill('Ship')
      await form.minutes(3).fill('20')
      await form.save()
      await expect(form.status).toHaveText('Saved.')
      expect(await stored()).toEqual({
        hours: 1.5,
        urgent: true,
        due: new Date('2027-03-01'),
        reviewers: ['support'],
        steps: [{ title: '<b>试验</b>' }, { title: 'Ship', minutes: 20 }],
      })
      await expect(form.title(2)).toHaveValue('Ship')
      await expect(form.reviewers).toHaveValues(['support'])

      // Nothing is sent for an empty box, select or list of rows.
      await form.due.clear()
      await form.urgent.uncheck()
      await form.reviewers.selectOption([])
      for (const number of [1, 2, 3, 4, 5]) await form.remove(number).click()
      await form.save()
      await expect
        .poll(stored)
        .toEqual({ hours: 1.5, urgent: false, due: null, reviewers: [], steps: [] })
      await expect(form.title(1)).toHaveValue('')
      await expect(form.urgent).not.toBeChecked()
    })

    test('when refused, keeps every value and shows each message at its field', async ({
      page,
      services,
    }) => {
      const { id } = await addTask(services, `Refused plan with ${mode}`)
      const stored = () => unwrapOk(services.plans.get('design', id))
      await unwrapOk(services.plans.save('design', id, PLAN))
      await open(page, `/tasks/${id}/plan`, javaScriptEnabled)
      const form = controls(page)

      await form.hours.fill('1,5')
      await form.due.fill('2019-12-31')
      await form.urgent.uncheck()
      await form.reviewers.selectOption(['design', 'backend', 'support'])
      await form.minutes(1).fill('never')
      await form.remove(1).click()
      await form.minutes(3).fill('soon')
      await form.minutes(4).fill('10')

      // The second time, the values and messages must survive a form that was itself filled again.
      for (const hours of ['1,5', '0x10']) {
        await form.hours.fill(hours)
        await Promise.all([
          page.waitForResponse((to) => to.request().method() === 'POST'),
          form.save(),
        ])
        await expect(button(page, 'Save')).toBeEnabled()
        await expect(form.status).toHaveText('Not saved.')
        for (const [control, value, message] of [
          [form.hours, hours, 'Enter a number, such as 1.5.'],
          [form.due, '2019-12-31', 'Choose 2020 or later.'],
          [form.title(2), 'Review', ''],
          [form.minutes(2), '', ''],
          [form.title(3), 'Ship', ''],
          [form.minutes(3), 'soon', 'Enter whole minutes.'],
          [form.title(4), '', 'Name the step.'],
          [form.minutes(4), '10', ''],
        ] as const) {
          await expect(control).toHaveAccessibleDescription(message)
          await expect(control).toHaveValue(value)
        }
        await expect(form.urgent).not.toBeChecked()
        await expect(form.reviewers).toHaveValues(['design', 'backend', 'support'])
        await expect(form.reviewers).toHaveAccessibleDescription('Choose at most two.')
        await expect(form.remove(1).and(page.locator(':checked'))).toHaveCount(
          javaScriptEnabled ? 0 : 1,
        )
        await expect(form.title(1)).toHaveCount(javaScriptEnabled ? 0 : 1)
      }
      expect(await stored()).toEqual(PLAN)

      await form.hours.fill('3')
      await form.due.clear()
      await form.reviewers.selectOption(['backend', 'support'])
      await form.minutes(3).fill('6')
      await form.title(4).fill('Announce')
      await form.save()
      await expect(form.status).toHaveText('Saved.')
      expect(await stored()).toEqual({
        hours: 3,
        urgent: false,
        due: null,
        reviewers: ['backend', 'support'],
        steps: [
          { title: 'Review' },
          { title: 'Ship', minutes: 6 },
          { title: 'Announce', minutes: 10 },
        ],
      })
      await expect(form.title(1)).toHaveValue('Review')
    })
  })
}

test("the task page leads to the plan, and another's private plan stays closed", async ({
  page,
  services,
}) => {
  const { id } = await addTask(services, 'Find the plan')
  await open(page, `/tasks/${id}`)
  await page.getByRole('link', { name: 'Edit the plan' }).click()
  await expect(heading(page)).toHaveText('Plan for Find the plan')

  const hidden = await unwrapOk(
    services.tasks.add('backend', { title: 'Mine', visibility: 'private' }),
  )
  await open(page, `/tasks/${hidden.id}/plan`)
  await expect(heading(page)).toHaveText('Could not load the plan')
})

test('a task that was deleted meanwhile is said so, and the values stay', async ({
  page,
  services,
}) => {
  const { id } = await addTask(services, 'Gone before its plan')
  await open(page, `/tasks/${id}/plan`)
  const form = controls(page)
  await form.title(1).fill('Draft')
  await unwrapOk(services.tasks.remove('design', id))
  await form.save()
  await expect(page.getByText(`There is no task ${id}.`)).toBeVisible()
  await expect(form.title(1)).toHaveValue('Draft')
})
