import { cookies } from 'next/headers'
import { defineErrors, mapError, ok } from 'result-query/result'
import { createActionFactory } from 'result-query/server'
import type { DEMO_USERS } from '../../services/model'
import { services } from './services'

/** It holds a bare user id, which anyone could forge. A real app keeps a signed session here. */
export const SESSION_COOKIE = 'next-demo-user'

const SessionError = defineErrors({
  SignedOut: () => ({ message: 'You are signed out.' }),
  WrongRole: (role: string) => ({ message: `${role} may look at this, but not change it.` }),
})

/** What each action says of itself. */
type Meta = { name: string }
type RoleMeta = { roles: (typeof DEMO_USERS)[number]['id'][] }

/** Its actions get the signed-in user, and refuse anyone else before the handler runs. */
export const defineUserAction = createActionFactory({
  context: async (_meta: Meta) => {
    const id = (await cookies()).get(SESSION_COOKIE)?.value
    if (!id) return SessionError.SignedOut()
    const user = await (await services()).users.get(id)
    return mapError(user, (error) =>
      error.type === 'UnknownUser' ? SessionError.SignedOut().error : error,
    )
  },
  around: async (run, { name }) => {
    const start = performance.now()
    const result = await run()
    const time = Math.round(performance.now() - start)
    console.log(`${name} ${result.ok ? 'succeeded' : 'failed'} in ${time} ms`)
    return result
  },
  onUnexpected: (cause, id, { name }) => console.error(`${name} crashed, reference ${id}:`, cause),
})

/** Its actions also name the roles that may call them, and get the services beside the user. */
export const defineRoleAction = defineUserAction.extend(async (user, { roles }: RoleMeta) =>
  roles.some((role) => role === user.id)
    ? ok({ user, ...(await services()) })
    : SessionError.WrongRole(user.name),
)
