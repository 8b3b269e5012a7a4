import { Hono } from 'hono'
import { combine } from 'result-query/result'
import { z } from 'zod'
import { digitsSchema, newTaskSchema, statusSchema, titleSchema } from '../../services/model'
import type { TaskService } from '../../services/tasks'
import type { Env } from './env'
import { parse, parseBody } from './input'
import { respond } from './respond'

const pathSchema = z.object({ id: digitsSchema })
// Strict, or a misspelt `visibility` would show a private task to the whole team.
const addSchema = newTaskSchema.strict()
const renameSchema = z.strictObject({ title: titleSchema })
const moveSchema = z.strictObject({ status: statusSchema })

export function taskRoutes(tasks: TaskService): Hono<Env> {
  return new Hono<Env>()
    .get('/', async (c) => respond(await tasks.list(c.var.userId)))

    .post('/', async (c) => {
      const body = await parseBody(addSchema, c.req)
      return respond(body.ok ? await tasks.add(c.var.userId, body.data) : body)
    })

    .get('/:id', async (c) => {
      const path = parse(pathSchema, c.req.param())
      return respond(path.ok ? await tasks.get(c.var.userId, path.data.id) : path)
    })

    .put('/:id/title', async (c) => {
      const input = combine([
        parse(pathSchema, c.req.param()),
        await parseBody(renameSchema, c.req),
      ])
      if (!input.ok) return respond(input)
      const [{ id }, { title }] = input.data
      return respond(await tasks.rename(c.var.userId, id, title))
    })

    .put('/:id/status', async (c) => {
      const input = combine([parse(pathSchema, c.req.param()), await parseBody(moveSchema, c.req)])
      if (!input.ok) return respond(input)
      const [{ id }, { status }] = input.data
      return respond(await tasks.move(c.var.userId, id, status))
    })

    .post('/:id/votes', async (c) => {
      const path = parse(pathSchema, c.req.param())
      return respond(path.ok ? await tasks.vote(c.var.userId, path.data.id) : path)
    })

    .delete('/:id', async (c) => {
      const path = parse(pathSchema, c.req.param())
      return respond(path.ok ? await tasks.remove(c.var.userId, path.data.id) : path)
    })
}
