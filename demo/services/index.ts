import type { Result, UnexpectedError } from 'result-query/result'
import { createActivityService, type ActivityService } from './activity'
import { createColumnService, type ColumnService } from './columns'
import { connect, type Database } from './db/database'
import { migrate } from './db/migrate'
import type { KeyReused } from './errors'
import type { Reply } from './model'
import { createPlanService, type PlanService } from './plans'
import { replyOnce, type KeyedCall } from './replies'
import { createTaskService, type TaskService } from './tasks'
import { createUserService, type UserService } from './users'

export type Services = {
  tasks: TaskService
  columns: ColumnService
  activity: ActivityService
  plans: PlanService
  users: UserService
  /** Runs `work` once for each key. The services that it is given write in the key's transaction. */
  once: (
    call: KeyedCall,
    work: (services: Services) => Promise<Reply>,
  ) => Promise<Result<Reply, KeyReused | UnexpectedError>>
  close: () => void
}

/** `BOARD_DB`, or a file under the working directory, which npm scripts set to the project root. */
export function databasePath(): string {
  return process.env.BOARD_DB || 'demo/.data/board.db'
}

/**
 * Opens the database, creating, migrating and seeding it as needed. Several processes may share a
 * file. Within one process, open it once and share the services.
 */
export async function openServices(path: string = databasePath()): Promise<Services> {
  const db = connect(path)
  try {
    await migrate(db)
  } catch (error) {
    db.close()
    throw error
  }
  return servicesOn(db)
}

function servicesOn(db: Database): Services {
  return {
    tasks: createTaskService(db),
    columns: createColumnService(db),
    activity: createActivityService(db),
    plans: createPlanService(db, createTaskService(db)),
    users: createUserService(db),
    once: (call, work) => replyOnce(db, call, (inside) => work(servicesOn(inside))),
    close: db.close,
  }
}
