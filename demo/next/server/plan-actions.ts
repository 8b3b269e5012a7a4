'use server'

import { invalid } from 'result-query/result'
import { z } from 'zod'
import { DEMO_USERS } from '../../services/model'
import { services } from './services'
import { defineRoleAction, defineUserAction } from './session'

const MINUTES = 'Enter whole minutes.'

const keptStep = z
  .object({
    remove: z.literal(false),
    title: z.string().trim().max(80, 'Keep the step to 80 characters or fewer.'),
    minutes: z.int(MINUTES).positive(MINUTES).optional(),
  })
  .refine(({ title, minutes }) => title || !minutes, { path: ['title'], error: 'Name the step.' })

/** Without JavaScript a removed row is still sent, and nothing in it must stop the form. */
const step = z.discriminatedUnion('remove', [keptStep, z.object({ remove: z.literal(true) })])

export const getPlan = defineUserAction({
  meta: { name: 'getPlan' },
  input: z.int(),
  handler: async (id, user) => (await services()).plans.get(user.id, id),
})

export const savePlan = defineRoleAction({
  meta: { name: 'savePlan', roles: ['design', 'backend'] },
  input: z.object({
    id: z.int(),
    hours: z.number('Enter a number, such as 1.5.').positive('Plan more than 0 hours.'),
    urgent: z.boolean(),
    due: z.date('Enter a date.').min(new Date('2020-01-01'), 'Choose 2020 or later.').optional(),
    reviewers: z.array(z.enum(DEMO_USERS.map(({ id }) => id))).max(2, 'Choose at most two.'),
    steps: z.array(step).max(50, 'Keep the plan to 50 steps or fewer.'),
  }),
  keepValues: ['hours', 'urgent', 'due', 'reviewers', 'steps'],
  handler: async ({ id, due, steps, ...plan }, { user, tasks, plans }) => {
    const task = await tasks.get(user.id, id)
    if (!task.ok) return task
    // The schema cannot know this: it depends on the task.
    if (task.data.visibility === 'private' && plan.reviewers.some((other) => other !== user.id)) {
      return invalid({ reviewers: 'Nobody else can see a private task.' })
    }
    return plans.save(user.id, id, {
      ...plan,
      due: due ?? null,
      steps: steps.flatMap((row) =>
        row.remove || !row.title ? [] : { title: row.title, minutes: row.minutes },
      ),
    })
  },
})
