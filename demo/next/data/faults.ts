import { z } from 'zod'

export const faultSchema = z.enum(['throw', 'cause', 'class', 'redirect', 'not-found'])
export type Fault = z.infer<typeof faultSchema>

export const FAULT_LABELS: Record<Fault, string> = {
  throw: 'Throw an error',
  cause: 'Return an error with a cause',
  class: 'Return a class instance',
  redirect: 'Call redirect()',
  'not-found': 'Call notFound()',
}
