'use server'

import { notFound, redirect } from 'next/navigation'
import { z } from 'zod'
import { newTaskSchema } from '../../services/model'
import { services } from './services'
import { defineUserAction } from './session'

export const listTasks = defineUserAction({
  handler: async (_, user) => (await services()).tasks.list(user.id),
})

export const getTask = defineUserAction({
  input: z.int(),
  handler: async (id, user) => (await services()).tasks.get(user.id, id),
})

export const addTask = defineUserAction({
  input: newTaskSchema,
  keepValues: ['title', 'visibility'],
  handler: async (input, user) => (await services()).tasks.add(user.id, input),
})

export const voteForTask = defineUserAction({
  input: z.int(),
  handler: async (id, user) => {
    const voted = await (await services()).tasks.vote(user.id, id)
    if (voted.error?.type === 'NotFound') notFound()
    return voted
  },
})

export const deleteTask = defineUserAction({
  input: z.int(),
  handler: async (id, user) => {
    const removed = await (await services()).tasks.remove(user.id, id)
    if (removed.ok) redirect('/')
    return removed
  },
})
