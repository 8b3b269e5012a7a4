import { eq } from 'drizzle-orm'
import { ok, tryAsync, type Result, type UnexpectedError } from 'result-query/result'
import type { Database } from './db/database'
import { users } from './db/tables'
import { BoardError, type UnknownUser } from './errors'
import type { User } from './model'

export type UserService = {
  get: (id: string) => Promise<Result<User, UnknownUser | UnexpectedError>>
}

export function createUserService(db: Database): UserService {
  return {
    async get(id) {
      const found = await tryAsync({
        try: () => db.read.select().from(users).where(eq(users.id, id)).get(),
      })
      if (!found.ok) return found
      return found.data ? ok(found.data) : BoardError.UnknownUser()
    },
  }
}
