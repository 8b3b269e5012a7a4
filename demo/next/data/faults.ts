import { z } from 'zod'

export const faultSchema = z.enum(['throw', 'cause', 'class', 'bulk', 'redirect', 'not-found'])
export type Fault = z.infer<typeof faultSchema>

export const FAULT_LABELS: Record<Fault, string> = {
  throw: 'Throw an error',
  cause: 'Return an error with a cause',
  class: 'Return a class instance',
  bulk: 'Succeed in part',
  redirect: 'Call redirect()',
  'not-found': 'Call notFound()',
}
