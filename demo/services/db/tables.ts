// How Drizzle reads the tables. Their constraints are in migrations.ts, which creates them.
import { eq, getTableColumns, or, type SQL } from 'drizzle-orm'
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import { STATUSES, VISIBILITIES, type Activity, type Reply } from '../model'

export const users = sqliteTable('users', {
  id: text('id').primaryKey(),
  name: text('name').notNull(),
})

export const columns = sqliteTable('columns', {
  id: integer('id').primaryKey({ autoIncrement: true }),
  title: text('title').notNull(),
  status: text('status', { enum: STATUSES }).notNull().default('doing'),
  position: integer('position').notNull(),
})

export const tasks = sqliteTable('tasks', {
  id: integer('id').primaryKey({ autoIncrement: true }),
  title: text('title').notNull(),
  status: text('status', { enum: STATUSES }).notNull().default('todo'),
  visibility: text('visibility', { enum: VISIBILITIES }).notNull(),
  votes: integer('votes').notNull().default(0),
  ownerId: text('owner_id').notNull(),
  createdAt: integer('created_at').notNull(),
  version: integer('version').notNull().default(1),
  columnId: integer('column_id').notNull(),
  position: integer('position').notNull().default(0),
})

export const activity = sqliteTable('activity', {
  id: integer('id').primaryKey({ autoIncrement: true }),
  kind: text('kind').$type<Activity['kind']>().notNull(),
  actorId: text('actor_id').notNull(),
  taskId: integer('task_id').notNull(),
  title: text('title').notNull(),
  status: text('status', { enum: STATUSES }).notNull(),
  visibility: text('visibility', { enum: VISIBILITIES }).notNull(),
  at: integer('at').notNull(),
  columnTitle: text('column_title').notNull(),
})

export const replies = sqliteTable('replies', {
  userId: text('user_id').notNull(),
  key: text('key').notNull(),
  request: text('request').notNull(),
  reply: text('reply', { mode: 'json' }).$type<Reply>().notNull(),
  at: integer('at').notNull(),
})

// Positions stay in the database: one move shifts many, and clients know only the order.
const { position: _position, ...fields } = getTableColumns(tasks)
export const taskFields = fields
export const columnFields = { id: columns.id, title: columns.title, status: columns.status }

export function tasksVisibleTo(userId: string): SQL | undefined {
  return or(eq(tasks.visibility, 'team'), eq(tasks.ownerId, userId))
}
