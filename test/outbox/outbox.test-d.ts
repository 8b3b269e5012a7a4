import { QueryClient, useIsMutating } from '@tanstack/react-query'
import { createQueryFactories, defineRows, err, ok, type InferHookError } from 'result-query'
import { createOutbox, queued } from 'result-query/outbox'
import { expectTypeOf, test } from 'vitest'

const client = new QueryClient()
const { defineMutation } = createQueryFactories(client)
const tasks = defineRows<{ id: string; votes: number }>()
const send = async (id: string, _key: string, _signal: AbortSignal) =>
  id ? ok({ votes: 1 }) : err({ type: 'SignedOut' })

const vote = defineMutation({
  mutationKey: ['vote'],
  mutationFn: queued(
    (id: string, { callId, signal }) => tasks.whenSaved(id, (saved) => send(saved, callId, signal)),
    { idempotent: true },
  ),
  optimistic: (id) => [tasks.update(id, ({ votes }) => ({ votes: votes + 1 }))],
  onSuccess(data, id) {
    expectTypeOf(data).toEqualTypeOf<{ votes: number }>()
    expectTypeOf(id).toEqualTypeOf<string>()
  },
})
const ping = defineMutation({ mutationKey: ['ping'], mutationFn: queued(() => ok(1)) })

test('only a queued definition gains Cancelled and OutcomeUnknown', () => {
  expectTypeOf<InferHookError<typeof vote>['type']>().toEqualTypeOf<
    'SignedOut' | 'NeverSaved' | 'Cancelled' | 'OutcomeUnknown' | 'Unexpected'
  >()
  expectTypeOf<InferHookError<typeof ping>['error']['message']>().toEqualTypeOf<string>()
  const plain = defineMutation({ mutationFn: () => ok(1) })
  expectTypeOf<InferHookError<typeof plain>['type']>().toEqualTypeOf<'Unexpected'>()
})

test('the variables are those of the function', () => {
  void ping.execute()
  // @ts-expect-error
  void vote.execute(1)
})

test('the function must return a Result', () => {
  // @ts-expect-error
  queued(async (id: string) => ({ id }))
})

test('holdOn takes the tags of the listed mutations', () => {
  createOutbox(client, { name: 'ada', mutations: [vote, ping], holdOn: ['SignedOut'] })
  // @ts-expect-error
  createOutbox(client, { name: 'ada', mutations: [vote, ping], holdOn: ['SignedOff'] })
})

test('a listed mutation needs a key', () => {
  const keyless = defineMutation({ mutationFn: queued(() => ok()) })
  // @ts-expect-error
  createOutbox(client, { name: 'ada', mutations: [keyless] })
})

test('unsent and pending are mutation filters', () => {
  const outbox = createOutbox(client, { name: 'ada', mutations: [vote] })
  expectTypeOf(outbox.cancel(tasks.pending('a'))).toEqualTypeOf<number>()
  expectTypeOf(outbox.unsent).toExtend<Parameters<typeof useIsMutating>[0]>()
})
