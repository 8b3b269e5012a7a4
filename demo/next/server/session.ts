import { cookies } from 'next/headers'
import { defineErrors, mapError } from 'result-query/result'
import { createActionFactory } from 'result-query/server'
import { services } from './services'

/** It holds a bare user id, which anyone could forge. A real app keeps a signed session here. */
export const SESSION_COOKIE = 'next-demo-user'

export const SessionError = defineErrors({
  SignedOut: () => ({ message: 'You are signed out.' }),
  WrongPassword: () => ({ message: 'That is not the password.' }),
})

/** Its actions get the signed-in user, and refuse anyone else before the handler runs. */
export const defineUserAction = createActionFactory({
  context: async () => {
    const id = (await cookies()).get(SESSION_COOKIE)?.value
    if (!id) return SessionError.SignedOut()
    const user = await (await services()).users.get(id)
    return mapError(user, (error) =>
      error.type === 'UnknownUser' ? SessionError.SignedOut().error : error,
    )
  },
})
