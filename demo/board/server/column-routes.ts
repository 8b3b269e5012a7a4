import { Hono } from 'hono'
import { combine } from 'result-query/result'
import { z } from 'zod'
import { newTaskSchema, placeSchema, titleSchema } from '../../services/model'
import type { Call, Env } from './env'
import { parse, parseBody, pathSchema } from './input'
import { respond } from './respond'

const addSchema = z.strictObject({ title: titleSchema })
const moveSchema = placeSchema.omit({ to: true })

export async function getBoard({ var: { services, userId } }: Call) {
  return respond(await services.columns.board(userId))
}

export async function addColumn({ req, var: { services } }: Call) {
  const body = await parseBody(addSchema, req)
  if (!body.ok) return respond(body)
  return respond(await services.columns.add(body.data.title))
}

export async function moveColumn({ req, var: { services } }: Call) {
  const input = combine([parse(pathSchema, req.param()), await parseBody(moveSchema, req)])
  if (!input.ok) return respond(input)
  const [{ id }, { before }] = input.data
  return respond(await services.columns.move(id, before))
}

export async function removeColumn({ req, var: { services } }: Call) {
  const path = parse(pathSchema, req.param())
  if (!path.ok) return respond(path)
  return respond(await services.columns.remove(path.data.id))
}

export async function addTaskTo({ req, var: { services, userId } }: Call) {
  const body = await parseBody(newTaskSchema.strict(), req)
  const input = combine([parse(pathSchema, req.param()), body])
  if (!input.ok) return respond(input)
  const [{ id }, task] = input.data
  return respond(await services.tasks.addTo(userId, id, task))
}

export const columnRoutes = new Hono<Env>()
  .post('/', addColumn)
  .put('/:id/place', moveColumn)
  .delete('/:id', removeColumn)
  .post('/:id/tasks', addTaskTo)
