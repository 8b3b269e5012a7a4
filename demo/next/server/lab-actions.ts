'use server'

import { setTimeout as sleep } from 'node:timers/promises'
import { notFound, redirect } from 'next/navigation'
import { err, ok, partition, trySync } from 'result-query/result'
import { z } from 'zod'
import { faultSchema } from '../data/faults'
import { services } from './services'
import { defineUserAction } from './session'

/** Every fault holds this. Look for it in the network panel, then in the server's log. */
const SECRET = 'database-password-swordfish'

const SLOW_MS = 800

class OverQuota extends Error {
  readonly code = 'OverQuota'
  readonly limit = 100
}

function connect(): never {
  throw new Error(`Could not connect with ${SECRET}`)
}

export const failOnPurpose = defineUserAction({
  meta: { name: 'failOnPurpose' },
  input: z.object({ fault: faultSchema }),
  keepValues: ['fault'],
  handler: ({ fault }) => {
    switch (fault) {
      case 'throw':
        return connect()
      case 'cause':
        return err({ type: 'Unavailable', message: 'Billing is down.', cause: { key: SECRET } })
      case 'class':
        return err(new OverQuota('The plan is full.', { cause: new Error(SECRET) }))
      case 'bulk':
        return ok(partition([ok('saved'), trySync({ try: connect })]))
      case 'redirect':
        redirect('/lab?redirected')
      case 'not-found':
        notFound()
    }
  },
})

export const getTaskSlowly = defineUserAction({
  meta: { name: 'getTaskSlowly' },
  input: z.int(),
  handler: async (id, user) => {
    await sleep(SLOW_MS)
    return (await services()).tasks.get(user.id, id)
  },
})

const fileSchema = z.file().transform(({ name, size }) => ({ name, size }))

export const echoForm = defineUserAction({
  meta: { name: 'echoForm' },
  input: z.object({
    author: z.object({ name: z.string() }),
    labels: z.array(z.string()),
    urgent: z.boolean(),
    attachment: fileSchema.optional(),
  }),
  handler: (input) => ok(input),
})
