import type { HonoRequest } from 'hono'
import { andThen, ok, tryAsync, type InferError, type Result } from 'result-query/result'
import { z, type ZodType } from 'zod'
import { digitsSchema } from '../../services/model'
import { RequestError } from './respond'

type Validation = InferError<typeof RequestError.Validation>

// `request.json()` would put U+FFFD for bytes in another encoding, and save a garbled title.
const utf8 = new TextDecoder('utf-8', { fatal: true })

export const pathSchema = z.object({ id: digitsSchema })

export function parse<T>(schema: ZodType<T>, value: unknown): Result<T, Validation> {
  const parsed = schema.safeParse(value)
  if (parsed.success) return ok(parsed.data)
  return RequestError.Validation(
    parsed.error.issues.map(({ path, message }) => ({ path: path.join('.'), message })),
  )
}

export function parseBody<T>(
  schema: ZodType<T>,
  request: HonoRequest,
): Promise<Result<T, Validation>> {
  const body = tryAsync({
    try: async (): Promise<unknown> => JSON.parse(utf8.decode(await request.arrayBuffer())),
    catch: () => RequestError.Validation([{ path: '', message: 'The body is not JSON in UTF-8.' }]),
  })
  return andThen(body, (value) => parse(schema, value))
}
