import type { MutationFunctionContext } from '@tanstack/react-query'
import type {
  Checked,
  Declared,
  Known,
  NotYetInferred,
  Returned,
  Saved,
} from '../definition/inference.js'
import { asPartOf, claim, sending } from '../mutation/trackMutation.js'
import type { Result } from '../result/result.js'
import { problem } from './problem.js'
import { calls } from './createCall.js'

/**
 * Makes a `mutationFn` whose calls go through the outbox that lists its definition. The context has
 * a `callId`, which stays the same over retries and reloads, and a `signal`. The definition gains the
 * errors `Cancelled` (it was not sent) and `OutcomeUnknown` (the server may have saved it).
 *
 * @example
 * mutationFn: queued((id: string, { callId, signal }) => api.vote(id, callId, signal), { idempotent: true })
 */
export function queued<R extends Returned = NotYetInferred, Variables = void>(
  fn: (
    variables: Variables,
    context: MutationFunctionContext & { callId: string; signal: AbortSignal },
  ) => Checked<R>,
  options?: {
    /**
     * Says that the server takes a repeat of a `callId` for the same call. Only then is a call sent
     * again after a lost connection. By default `false`.
     */
    idempotent?: boolean | undefined
  },
  // The types are spelled out so that a declaration file can name them. Without the marker,
  // TypeScript would put off this call, and infer `void` variables for `optimistic`.
): ((
  variables: Variables,
  context: MutationFunctionContext,
) => Promise<
  Result<
    Known<Saved<R>, R>,
    | Known<Declared<R>, R>
    | { type: 'Cancelled'; message: string }
    | { type: 'OutcomeUnknown'; message: string; cause?: unknown }
  >
>) & { readonly '~queued'?: true }
export function queued(
  fn: (variables: unknown, context: never) => unknown,
  options?: { idempotent?: boolean | undefined },
): unknown {
  function mutationFn(variables: unknown, context: MutationFunctionContext): Promise<unknown> {
    const part = sending
    const call = calls.get(context.mutationKey!)
    if (!call) {
      throw problem('mutations')
    }
    claim(context, call.mutation)
    call.idempotent = options?.idempotent
    call.send = async (signal) =>
      asPartOf(part, () => fn(variables, { ...context, callId: call.record.id, signal } as never))
    call.wake()
    return call.result
  }

  // `defineMutation` gives these to TanStack. A paused mutation cannot be cancelled, and a cache's
  // persister would store it too.
  mutationFn.overrides = { networkMode: 'always', retry: false, scope: undefined }
  return mutationFn
}
