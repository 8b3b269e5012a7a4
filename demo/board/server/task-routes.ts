import { Hono } from 'hono'
import { combine } from 'result-query/result'
import { z } from 'zod'
import { newTaskSchema, placeSchema, statusSchema, titleSchema } from '../../services/model'
import type { Call, Env } from './env'
import { parse, parseBody, pathSchema } from './input'
import { respond } from './respond'

// Strict, or a misspelt `visibility` would show a private task to the whole team.
const addSchema = newTaskSchema.strict()
const renameSchema = z.strictObject({ title: titleSchema })
const moveSchema = z.strictObject({ status: statusSchema })

async function listTasks({ var: { services, userId } }: Call) {
  return respond(await services.tasks.list(userId))
}

async function addTask({ req, var: { services, userId } }: Call) {
  const body = await parseBody(addSchema, req)
  if (!body.ok) return respond(body)
  return respond(await services.tasks.add(userId, body.data))
}

export async function getTask({ req, var: { services, userId } }: Call) {
  const path = parse(pathSchema, req.param())
  if (!path.ok) return respond(path)
  return respond(await services.tasks.get(userId, path.data.id))
}

export async function renameTask({ req, var: { services, userId } }: Call) {
  const input = combine([parse(pathSchema, req.param()), await parseBody(renameSchema, req)])
  if (!input.ok) return respond(input)
  const [{ id }, { title }] = input.data
  return respond(await services.tasks.rename(userId, id, title))
}

async function moveTask({ req, var: { services, userId } }: Call) {
  const input = combine([parse(pathSchema, req.param()), await parseBody(moveSchema, req)])
  if (!input.ok) return respond(input)
  const [{ id }, { status }] = input.data
  return respond(await services.tasks.move(userId, id, status))
}

export async function placeTask({ req, var: { services, userId } }: Call) {
  const input = combine([parse(pathSchema, req.param()), await parseBody(placeSchema, req)])
  if (!input.ok) return respond(input)
  const [{ id }, place] = input.data
  return respond(await services.tasks.place(userId, id, place))
}

export async function splitTask({ req, var: { services, userId } }: Call) {
  const path = parse(pathSchema, req.param())
  if (!path.ok) return respond(path)
  return respond(await services.tasks.split(userId, path.data.id))
}

export async function voteForTask({ req, var: { services, userId } }: Call) {
  const path = parse(pathSchema, req.param())
  if (!path.ok) return respond(path)
  return respond(await services.tasks.vote(userId, path.data.id))
}

export async function removeTask({ req, var: { services, userId } }: Call) {
  const path = parse(pathSchema, req.param())
  if (!path.ok) return respond(path)
  return respond(await services.tasks.remove(userId, path.data.id))
}

export const taskRoutes = new Hono<Env>()
  .get('/', listTasks)
  .post('/', addTask)
  .get('/:id', getTask)
  .put('/:id/title', renameTask)
  .put('/:id/status', moveTask)
  .put('/:id/place', placeTask)
  .post('/:id/split', splitTask)
  .post('/:id/votes', voteForTask)
  .delete('/:id', removeTask)
