import { eq } from 'drizzle-orm'
import { integer, real, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import { ok, tryAsync, type Result, type UnexpectedError } from 'result-query/result'
import type { Database } from './db/database'
import { violates } from './db/violates'
import { BoardError, type Forbidden, type NotFound } from './errors'
import type { TaskService } from './tasks'

export type Plan = {
  hours: number
  urgent: boolean
  due: Date | null
  reviewers: string[]
  steps: { title: string; minutes?: number }[]
}

type Outcome<T> = Promise<Result<T, NotFound | Forbidden | UnexpectedError>>

/** Whoever may see a task may read and change its plan. */
export type PlanService = {
  get: (userId: string, taskId: number) => Outcome<Plan>
  save: (userId: string, taskId: number, plan: Plan) => Outcome<Plan>
}

const plans = sqliteTable('plans', {
  taskId: integer('task_id').primaryKey(),
  hours: real('hours').notNull(),
  urgent: integer('urgent', { mode: 'boolean' }).notNull(),
  due: integer('due', { mode: 'timestamp_ms' }),
  reviewers: text('reviewers', { mode: 'json' }).$type<Plan['reviewers']>().notNull(),
  steps: text('steps', { mode: 'json' }).$type<Plan['steps']>().notNull(),
})

const NO_PLAN: Plan = { hours: 1, urgent: false, due: null, reviewers: [], steps: [] }

export function createPlanService(db: Database, tasks: TaskService): PlanService {
  return {
    async get(userId, taskId) {
      const task = await tasks.get(userId, taskId)
      if (!task.ok) return task
      const { hours, urgent, due, reviewers, steps } = plans
      const found = await tryAsync({
        try: () =>
          db.read
            .select({ hours, urgent, due, reviewers, steps })
            .from(plans)
            .where(eq(plans.taskId, taskId))
            .get(),
      })
      return found.ok ? ok(found.data ?? NO_PLAN) : found
    },

    async save(userId, taskId, plan) {
      const task = await tasks.get(userId, taskId)
      if (!task.ok) return task
      const written = await tryAsync({
        try: () =>
          db.write((tx) =>
            tx
              .insert(plans)
              .values({ ...plan, taskId })
              .onConflictDoUpdate({ target: plans.taskId, set: plan })
              .run(),
          ),
      })
      if (written.ok) return ok(plan)
      // The task was deleted in between.
      return violates(written.error.cause, 'FOREIGNKEY') ? BoardError.NotFound(taskId) : written
    },
  }
}
