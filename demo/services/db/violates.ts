import { LibsqlError } from '@libsql/client'

/** Whether `error` is, or was caused by, a breach of that kind of constraint. */
export function violates(error: unknown, constraint: 'UNIQUE' | 'FOREIGNKEY'): boolean {
  if (error instanceof LibsqlError) return error.extendedCode === `SQLITE_CONSTRAINT_${constraint}`
  // Drizzle wraps the driver's error in its own.
  return error instanceof Error && violates(error.cause, constraint)
}
