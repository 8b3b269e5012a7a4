// How Drizzle reads the tables. Their constraints are in migrations.ts, which creates them.
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import { STATUSES, VISIBILITIES, type Activity } from '../model'

export const users = sqliteTable('users', {
  id: text('id').primaryKey(),
  name: text('name').notNull(),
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
})
