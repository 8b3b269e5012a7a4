'use server'

import { cookies } from 'next/headers'
import { redirect } from 'next/navigation'
import { invalid, ok } from 'result-query/result'
import { defineAction } from 'result-query/server'
import { z } from 'zod'
import { DEMO_USERS } from '../../services/model'
import { services } from './services'
import { defineUserAction, SESSION_COOKIE } from './session'

export const signIn = defineAction({
  input: z.object({
    role: z.enum(
      DEMO_USERS.map(({ id }) => id),
      'Choose a role.',
    ),
    password: z.string().min(1, 'Enter the password.'),
  }),
  keepValues: ['role'],
  handler: async ({ role, password }) => {
    if (password !== 'demo') return invalid({ password: 'That is not the password.' })
    const jar = await cookies()
    jar.set(SESSION_COOKIE, role, { httpOnly: true, sameSite: 'lax' })
    redirect('/')
  },
})

export async function signOut(): Promise<void> {
  const jar = await cookies()
  jar.delete(SESSION_COOKIE)
  redirect('/sign-in')
}

export const whoAmI = defineUserAction({
  meta: { name: 'whoAmI' },
  handler: (_, user) => ok(user),
})

export const getUser = defineUserAction({
  meta: { name: 'getUser' },
  input: z.string(),
  handler: async (id) => (await services()).users.get(id),
})
