// The parts of the HTTP API that both sides need. Tasks and activity are in services/model.ts.
import { z } from 'zod'

/** Names the demo account. A real app would read a session here. */
export const USER_HEADER = 'x-demo-user'
export const MAX_BODY_BYTES = 4096
export const MAX_DELAY_MS = 3000

const message = z.string()

export const readErrorSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('NotFound'), message, id: z.int() }),
  z.object({ type: z.literal('Forbidden'), message }),
  z.object({ type: z.literal('UnknownUser'), message }),
])

export const changeErrorSchema = z.discriminatedUnion('type', [
  ...readErrorSchema.options,
  z.object({ type: z.literal('DuplicateTitle'), message, title: z.string() }),
  z.object({ type: z.literal('TooLarge'), message }),
  z.object({
    type: z.literal('Validation'),
    message,
    issues: z.array(z.object({ path: z.string(), message })),
  }),
])

const faultSchema = z.enum(['refuse', 'crash', 'drop'])
export type Fault = z.infer<typeof faultSchema>

export const labSchema = z.object({
  delayMs: z.int().min(0).max(MAX_DELAY_MS),
  /** What happens to the next request for tasks or history. */
  next: faultSchema.nullable(),
  /** What happens to each of the coming changes, in the order they arrive. */
  script: z.array(z.enum(['accept', 'refuse'])).max(50),
})
export type LabSettings = z.infer<typeof labSchema>
