import {
  err,
  invalid,
  ok,
  type Result,
  type UnexpectedError,
  type ValidationError,
} from 'result-query/result'
import { createActionFactory, defineAction, type DefineAction } from 'result-query/server'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

type Always = ValidationError | UnexpectedError
type Meta = { name: string; role?: 'admin' | 'member' }
declare function currentUser(token?: string): Promise<Result<{ id: string }, 'SignedOut'>>
declare function teamOf(user: { id: string }, role?: string): Result<{ team: number }, 'NoTeam'>
declare function span<T>(name: string, run: () => Promise<T>): Promise<T>

const userAction = createActionFactory({
  context: (_meta: Meta) => currentUser(),
  around: (run, meta) => span(meta.name, run),
  onUnexpected: (_cause, _id, meta) => expectTypeOf(meta).toEqualTypeOf<Meta>(),
})
const teamAction = userAction.extend((user, meta) => teamOf(user, meta.role))
const handler = () => ok()

test('extend gives a new context, and its errors join the union', () => {
  expectTypeOf(teamAction).toEqualTypeOf<
    DefineAction<{ team: number }, 'SignedOut' | 'NoTeam', Meta>
  >()
  const invite = teamAction({
    meta: { name: 'invite', role: 'admin' },
    input: z.object({ email: z.email() }),
    keepValues: ['email'],
    handler: ({ email }, { team }) => (email ? ok(team) : invalid({ email: 'Already invited' })),
  })
  expectTypeOf(invite({ email: '' })).resolves.toEqualTypeOf<
    Result<number, 'SignedOut' | 'NoTeam' | Always>
  >()
  // @ts-expect-error a context is a Result
  userAction.extend((user) => user)
})

test('meta is required where context names its type', () => {
  // @ts-expect-error it is missing
  userAction({ handler })
  // @ts-expect-error also after extend
  userAction.extend(() => ok())({ handler })
  // @ts-expect-error no such role
  teamAction({ meta: { name: 'invite', role: 'owner' }, handler })
})

test('meta is absent otherwise', () => {
  const plain = createActionFactory({ context: () => currentUser() })
  // @ts-expect-error nothing reads it
  plain({ meta: { name: 'list' }, handler })
  // @ts-expect-error nor after extend
  plain.extend((user) => ok(user))({ meta: { name: 'list' }, handler })
  // @ts-expect-error nor without a factory
  defineAction({ meta: { name: 'list' }, handler })
  // A function with an optional parameter serves as a context.
  createActionFactory({ context: currentUser })({ handler })
})

test('around and extend may name meta too', () => {
  const traced = createActionFactory({ around: (run, meta: Meta) => span(meta.name, run) })
  // @ts-expect-error it is missing
  traced({ handler })
  const paid = traced.extend((_, meta: { plan: string }) => ok(meta.plan))
  paid({ meta: { name: 'export', plan: 'pro' }, handler })
  // @ts-expect-error the earlier part is missing
  paid({ meta: { plan: 'pro' }, handler })
})

test('around returns the Result that it was given', () => {
  createActionFactory({
    async around(run) {
      const result = await run()
      expectTypeOf(result.ok).toExtend<boolean>()
      return result
    },
  })
  // @ts-expect-error it is lost
  createActionFactory({ around: (run) => run().then(() => {}) })
  // @ts-expect-error the actions' types would not have this error
  createActionFactory({ around: () => err('Busy') })
})
