'use server'

import { notFound, redirect } from 'next/navigation'
import { z } from 'zod'
import { newTaskSchema } from '../../services/model'
import { services } from './services'
import { defineUserAction } from './session'

export const listTasks = defineUserAction({
  meta: { name: 'listTasks' },
  handler: async (_, user) => (await services()).tasks.list(user.id),
})

export const getTask = defineUserAction({
  meta: { name: 'getTask' },
  input: z.int(),
  handler: async (id, user) => (await services()).tasks.get(user.id, id),
})

export const addTask = defineUserAction({
  meta: { name: 'addTask' },
  input: newTaskSchema,
  keepValues: ['title', 'visibility'],
  handler: async (input, user) => (await services()).tasks.add(user.id, input),
})

export const voteForTask = defineUserAction({
  meta: { name: 'voteForTask' },
  input: z.int(),
  handler: async (id, user) => {
    const voted = await (await services()).tasks.vote(user.id, id)
    if (voted.error?.type === 'NotFound') notFound()
    return voted
  },
})

export const deleteTask = defineUserAction({
  meta: { name: 'deleteTask' },
  input: z.int(),
  handler: async (id, user) => {
    const removed = await (await services()).tasks.remove(user.id, id)
    if (removed.ok) redirect('/')
    return removed
  },
})
