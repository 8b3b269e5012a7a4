import { notFound, redirect } from 'next/navigation'
import { getUser, whoAmI } from '../server/user-actions'
import { defineQuery } from './client'

export const me = defineQuery({
  queryKey: ['me'],
  queryFn: async () => {
    const result = await whoAmI()
    if (result.error?.type === 'SignedOut') redirect('/sign-in')
    return result
  },
})

export const member = (id: string) =>
  defineQuery({
    queryKey: ['users', id],
    queryFn: async () => {
      const result = await getUser(id)
      if (result.error?.type === 'UnknownUser') notFound()
      return result
    },
  })
