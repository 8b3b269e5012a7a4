import { createActivityService, type ActivityService } from './activity'
import { connect } from './db/database'
import { migrate } from './db/migrate'
import { createPlanService, type PlanService } from './plans'
import { createTaskService, type TaskService } from './tasks'
import { createUserService, type UserService } from './users'

export type Services = {
  tasks: TaskService
  activity: ActivityService
  plans: PlanService
  users: UserService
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
  return {
    tasks: createTaskService(db),
    activity: createActivityService(db),
    plans: createPlanService(db, createTaskService(db)),
    users: createUserService(db),
    close: db.close,
  }
}
