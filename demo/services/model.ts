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

/** Every board has these three columns. A task in a column that users added counts as `doing`. */
export const COLUMN_OF = { todo: 1, doing: 2, done: 3 } as const

export const isBuiltIn = (columnId: number): boolean =>
  Object.values<number>(COLUMN_OF).includes(columnId)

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
  columnId: z.int(),
  /** That of its column. */
  status: statusSchema,
  visibility: z.enum(VISIBILITIES),
  votes: z.int(),
  ownerId: z.string(),
  createdAt: z.int(),
  /** Grows with each change, which tells the newer of two copies. A draft has none yet. */
  version: z.int().optional(),
})
export type Task = z.infer<typeof taskSchema>

export type Parts = { first: Task; second: Task }

/** The title of one part of a task that is split in two. */
export function partTitle(title: string, part: 1 | 2): string {
  const suffix = ` (${part} of 2)`
  // A cut through an emoji would leave half of it.
  return title.slice(0, MAX_TITLE_LENGTH - suffix.length).replace(/\p{Cs}$/u, '') + suffix
}

export type ColumnInfo = { id: number; title: string; status: Status }
export type Column = ColumnInfo & { tasks: Task[]; taskCount: number }
export type Board = { columns: Column[] }

/** `to` is a column. `before` is the task to go in front of, or `null` for the end. */
export const placeSchema = z.strictObject({ to: z.int(), before: z.int().nullish() })
export type Place = z.infer<typeof placeSchema>

/** An HTTP response, as it is kept for a repeat of its request. */
export type Reply = { status: number; headers: [string, string][]; body: string }

/** One change, with the task's title, status and column as they were just after it. */
const activitySchema = z.object({
  id: z.int(),
  kind: z.enum(['added', 'renamed', 'moved', 'voted', 'deleted']),
  actorId: z.string(),
  taskId: z.int(),
  title: z.string(),
  status: statusSchema,
  columnTitle: z.string(),
  at: z.int(),
})
export type Activity = z.infer<typeof activitySchema>

/** A change in the live feed, with its task as that is now: `null` if it has been deleted since. */
export const liveChangeSchema = activitySchema.extend({
  task: taskSchema.nullable(),
  /** Only if the task was added or moved: the task that it is in front of, or `null` at the end. */
  before: z.int().nullish(),
})
export type LiveChange = z.infer<typeof liveChangeSchema>

export type ActivityPage = {
  items: Activity[]
  /** The `before` that gives the next page, or null on the last. */
  next: number | null
}

export function userName(id: string): string {
  return DEMO_USERS.find((user) => user.id === id)?.name ?? id
}
