import type { Mutation, MutationFunctionContext, QueryClient } from '@tanstack/react-query'
import type { Opening, Settle } from '../definition/layering.js'
import { findMutation } from '../tanstack/findMutation.js'
import { triesOf } from '../tanstack/triesOf.js'
import { stopRemoved } from './stopRemoved.js'
import {
  definitionOf,
  startTracking,
  trackings,
  type TrackedConfig,
  type Tracking,
} from './tracking.js'

/** TanStack makes one context for each run of a mutation, and gives it to all of its callbacks. */
const runs = new WeakMap<MutationFunctionContext, Mutation>()

/** The mutations that a context has been matched with. */
const claimed = new WeakSet<Mutation>()

/** Finds the mutation that a callback belongs to. */
export function mutationOf(
  config: TrackedConfig,
  variables: unknown,
  context: MutationFunctionContext,
  sent: boolean,
): Mutation | undefined {
  const cache = context.client.getMutationCache()
  function fits(mutation: Mutation): boolean {
    const definition = definitionOf(mutation)
    return (
      !claimed.has(mutation) &&
      mutation.state.status === 'pending' &&
      Object.is(mutation.state.variables, variables) &&
      definition?.mutationFn === config.mutationFn &&
      definition.optimistic === config.optimistic &&
      definition.invalidates === config.invalidates &&
      !mutation.options.mutationKey === !context.mutationKey
    )
  }
  // TanStack 5.102 can send a mutation of a `scope` while that is still marked as paused.
  const mutation =
    runs.get(context) ??
    (sent ? findMutation(cache, (one) => fits(one) && !one.state.isPaused) : undefined) ??
    findMutation(cache, fits)
  if (mutation) claim(context, mutation)
  return mutation
}

export function claim(context: MutationFunctionContext, mutation: Mutation): void {
  runs.set(context, mutation)
  claimed.add(mutation)
}

/**
 * Through `setMutationDefaults`, a mutation with a longer key inherits a definition's `onMutate`.
 * If it brings its own `mutationFn`, that definition's patches are not about it.
 */
function onlyInherits(client: QueryClient, mutation: Mutation, config: TrackedConfig): boolean {
  const { mutationKey, mutationFn } = mutation.options
  if (!mutationKey || mutationKey === config.mutationKey) return false
  const options = client.getMutationDefaults(mutationKey)
  return definitionOf({ options }) === definitionOf(mutation) && options.mutationFn !== mutationFn
}

function follow(
  config: TrackedConfig,
  mutation: Mutation,
  context: MutationFunctionContext,
  opening: Opening,
): Tracking {
  claim(context, mutation)
  const tracking =
    trackings.get(mutation) ?? startTracking(context.client, mutation, config, opening)
  triesOf(mutation)?.then(
    (saved) => tracking.settle({ saved }),
    (thrown: unknown) => tracking.settle({ thrown }),
  )
  return tracking
}

/**
 * For `onMutate`. `known` saves a search where the caller has the mutation at hand. Returns the way
 * to end the layers of a mutation that fails before it is sent.
 */
export function trackAtCall(
  config: TrackedConfig,
  variables: unknown,
  context: MutationFunctionContext,
  known: Mutation | undefined,
): Settle | undefined {
  const mutation = known ?? mutationOf(config, variables, context, false)
  if (!mutation) return
  if (known || !onlyInherits(context.client, mutation, config)) {
    return follow(config, mutation, context, 'call').settle
  }
}

/** For `mutationFn`, where `onMutate` has not run: it was replaced, or the mutation was restored. */
function trackAtSend(
  config: TrackedConfig,
  variables: unknown,
  context: MutationFunctionContext,
): void {
  const mutation = !runs.has(context) && mutationOf(config, variables, context, true)
  if (!mutation) return
  const restored = 'standsIn' in (mutation.options.onMutate ?? {})
  follow(config, mutation, context, restored ? 'alreadyShown' : 'call')
}

type Call = Parameters<typeof trackAtSend>

/** The call whose `mutationFn` is running right now, up to its first `await`. */
export let sending: Call | undefined

/** Runs a part of a call's `mutationFn`, so that a `whenSaved` in it knows its mutation. */
export function asPartOf(call: Call | undefined, run: () => unknown): unknown {
  const outer = sending
  sending = call
  try {
    return run()
  } finally {
    sending = outer
  }
}

/** Makes one try of a mutation. */
export function send(...call: Call): unknown {
  const [config, variables, context] = call
  stopRemoved(context.client)
  if (config.optimistic ?? config.invalidates) trackAtSend(...call)
  return asPartOf(call, () => config.mutationFn(variables as never, context as never))
}

/** Resolves when the refetches that a mutation has caused have ended. It never rejects. */
export async function refetched(context: MutationFunctionContext): Promise<void> {
  await Promise.all(trackings.get(runs.get(context)!)?.refetches ?? [])
}
