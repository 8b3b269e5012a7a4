import type { HonoRequest } from 'hono'
import { andThen, ok, tryAsync, type InferError, type Result } from 'result-query/result'
import type { ZodType } from 'zod'
import { RequestError } from './respond'

type Validation = InferError<typeof RequestError.Validation>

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
    try: () => request.json<unknown>(),
    catch: () => RequestError.Validation([{ path: '', message: 'The body is not valid JSON.' }]),
  })
  return andThen(body, (value) => parse(schema, value))
}
