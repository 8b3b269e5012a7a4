// What the server and the browser agree on. Nothing here touches the database.
import { z } from 'zod'

export const MAX_TITLE_LENGTH = 80
export const STATUSES = ['todo', 'doing', 'done'] as const
export const VISIBILITIES = ['team', 'private'] as const

/** The demo has no sign-in: a visitor picks one of these roles. */
export const DEMO_USERS = [
  { id: 'design', name: 'Design' },
  { id: 'backend', name: 'Backend' },
  { id: 'support', name: 'Support' },
] as const

export type User = { id: string; name: string }

export const statusSchema = z.enum(STATUSES)
export type Status = z.infer<typeof statusSchema>

const VISIBLE_CHARACTER = /[^\p{White_Space}\p{Default_Ignorable_Code_Point}]/u
// SQLite would cut a title at a NUL and replace half a surrogate pair.
const PLAIN_LINE = /^[^\p{Cc}\p{Cs}]*$/u

export const titleSchema = z
  .string('Enter a title.')
  .trim()
  .regex(VISIBLE_CHARACTER, 'Enter a title.')
  .max(MAX_TITLE_LENGTH, `Keep the title to ${MAX_TITLE_LENGTH} characters or fewer.`)
  .regex(PLAIN_LINE, 'Keep the title to one line of plain text.')

/** A whole number as it arrives in a URL or a form. */
export const digitsSchema = z
  .string()
  .regex(/^\d{1,15}$/, 'Expected a whole number of at most 15 digits.')
  .transform(Number)

export const newTaskSchema = z.object({
  title: titleSchema,
  visibility: z.enum(VISIBILITIES).default('team'),
})
export type NewTask = z.infer<typeof newTaskSchema>

export const taskSchema = z.object({
  id: z.int(),
  title: z.string(),
  status: statusSchema,
  visibility: z.enum(VISIBILITIES),
  votes: z.int(),
  ownerId: z.string(),
  createdAt: z.int(),
  /** Grows with each change, which tells the newer of two copies. A draft has none yet. */
  version: z.int().optional(),
})
export type Task = z.infer<typeof taskSchema>

/** One change, with the task's title and status as they were just after it. */
const activitySchema = z.object({
  id: z.int(),
  kind: z.enum(['added', 'renamed', 'moved', 'voted', 'deleted']),
  actorId: z.string(),
  taskId: z.int(),
  title: z.string(),
  status: statusSchema,
  at: z.int(),
})
export type Activity = z.infer<typeof activitySchema>

/** A change in the live feed, with its task as that is now: `null` if it has been deleted since. */
export const liveChangeSchema = activitySchema.extend({ task: taskSchema.nullable() })
export type LiveChange = z.infer<typeof liveChangeSchema>

export type ActivityPage = {
  items: Activity[]
  /** The `before` that gives the next page, or null on the last. */
  next: number | null
}

export function userName(id: string): string {
  return DEMO_USERS.find((user) => user.id === id)?.name ?? id
}
