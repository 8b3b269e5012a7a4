import {
  err,
  fetchRoute,
  ok,
  type HttpError,
  type NetworkError,
  type ParseError,
  type Result,
  type UnexpectedError,
} from 'result-query/result'
import { toResponse } from 'result-query/server'
import { expectTypeOf, test } from 'vitest'

type Own = NetworkError | HttpError | ParseError | UnexpectedError
type Task = { id: number; title: string }
type NotFound = { type: 'NotFound'; id: number }
type Late = { type: 'Late' }

declare const found: Result<Task, NotFound | UnexpectedError>
declare const late: Result<never, Late>
declare const flag: boolean

/** The data that a client gets for `ok(data)`. */
async function arrived<T>(data: T) {
  const handler = () => toResponse(ok(data))
  return handler
}
type Arrived<Handler extends (...args: never[]) => unknown> = Extract<
  Awaited<ReturnType<typeof fetchRoute<Handler>>>,
  { ok: true }
>['data']
type Route<T> = Awaited<ReturnType<typeof arrived<T>>>

test('a handler’s data and errors reach its caller', () => {
  const GET = async (_request: Request) => toResponse(found, { status: { ok: 201, NotFound: 404 } })
  expectTypeOf(fetchRoute<typeof GET>('/')).resolves.toEqualTypeOf<Result<Task, NotFound | Own>>()
})

test('every return of a handler counts', () => {
  function GET() {
    if (flag) return toResponse(late)
    if (!flag) return toResponse(ok([1]))
    return flag ? toResponse(found) : toResponse(err('Busy'))
  }
  expectTypeOf(fetchRoute<typeof GET>('/')).resolves.toEqualTypeOf<
    Result<Task | number[], Late | NotFound | 'Busy' | Own>
  >()
})

test('a middleware’s errors join by a union', () => {
  const GET = () => toResponse(found)
  const guard = async (next: () => Promise<void>) => (flag ? toResponse(late) : next())
  expectTypeOf(fetchRoute<typeof GET | typeof guard>('/')).resolves.toEqualTypeOf<
    Result<Task, Late | NotFound | Own>
  >()
})

test('both sides can be wrapped once for every route', () => {
  const status = { NotFound: 404, Late: 409 }
  const respond = <R extends Result<unknown, NotFound | Late | UnexpectedError>>(result: R) =>
    toResponse(result, { status })
  const call = <Handler extends (...args: never[]) => unknown>(path: string) =>
    fetchRoute<Handler>(`/api${path}`)
  const GET = () => respond(found)
  expectTypeOf(call<typeof GET>('/')).resolves.toEqualTypeOf<Result<Task, NotFound | Own>>()
  expectTypeOf(call<() => Response>('/')).resolves.toEqualTypeOf<Result<unknown, unknown>>()
})

test('an error arrives without what a server keeps', () => {
  type Failed = { type: 'Failed'; at: Date; cause: unknown; stack: string; retry: () => void }
  const GET = (result: Result<void, Failed | undefined>) => toResponse(result)
  expectTypeOf(fetchRoute<typeof GET>('/')).resolves.toEqualTypeOf<
    Result<undefined, { type: 'Failed'; at: string } | null | Own>
  >()
})

test('a status without a body gives no data', () => {
  const DELETE = () => toResponse(found, { status: { ok: 204 } })
  expectTypeOf<Arrived<typeof DELETE>>().toEqualTypeOf<undefined>()
})

test('data is typed as JSON leaves it', () => {
  interface Row {
    at: Date
    url: URL | null
    note: string | undefined
    due?: Date
    tags: Set<string>
    pair: [Date, undefined]
    list: (Date | undefined)[]
    byId: Record<string, Date>
    extra: unknown
    method(): void
  }
  expectTypeOf<Arrived<Route<Row>>>().toEqualTypeOf<{
    at: string
    url: string | null
    note?: string
    due?: string
    tags: Record<string, never>
    pair: [string, null]
    list: (string | null)[]
    byId: { [key: string]: string }
    extra: unknown
  }>()
  expectTypeOf<Arrived<Route<Date>>>().toEqualTypeOf<string>()
  expectTypeOf<Arrived<Route<unknown>>>().toEqualTypeOf<unknown>()
  expectTypeOf<Arrived<Route<string & { brand: 1 }>>>().toEqualTypeOf<string & { brand: 1 }>()
})

test('recursive data is typed too', () => {
  type Tree = { at: Date; children: Tree[] }
  type Nested = Date | Nested[]
  expectTypeOf<Arrived<Route<Tree>>['children'][0]['children'][0]['at']>().toEqualTypeOf<string>()
  expectTypeOf([['a']]).toExtend<Arrived<Route<Nested>>>()
})

test('a handler whose answers are not all typed does not compile', () => {
  const annotated = (): Response => toResponse(found)
  const mixed = () => (flag ? new Response() : toResponse(found))
  // @ts-expect-error the annotation hides its errors
  void fetchRoute<typeof annotated>('/')
  // @ts-expect-error a plain Response may hold anything
  void fetchRoute<typeof mixed>('/')
  // @ts-expect-error no handler is named
  void fetchRoute('/')
  // @ts-expect-error the type of the data is no handler
  void fetchRoute<Task>('/')
})

test('a typed response is a Response to everything else', () => {
  let response = toResponse(found)
  response = toResponse(late)
  response = new Response()
  expectTypeOf(response).toExtend<Response>()
  const responses = [toResponse(found)]
  responses.push(toResponse(late), new Response())
})
