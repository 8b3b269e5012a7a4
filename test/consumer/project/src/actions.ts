import { err, ok } from 'result-query/result'
import { createActionFactory, defineAction, toResponse } from 'result-query/server'
import { z } from 'zod'
import { get, TaskError } from './services.js'

export const getTask = defineAction({
  input: z.object({ id: z.string(), note: z.string().optional() }),
  keepValues: ['id'],
  handler: ({ id }) => get(id),
})

export const defineUserAction = createActionFactory({
  context: async () => (Math.random() < 1 ? ok({ name: 'Ada' }) : TaskError.Forbidden()),
})

export const greet = defineUserAction({
  handler: (_, user) =>
    user.name ? ok(`Hello, ${user.name}`) : err({ type: 'Nameless', cause: 1 }),
})

export const submit = (form: FormData) => getTask(form)
export const respond = async (id: string) =>
  toResponse(await get(id), { status: { NotFound: 404 } })
