import type { Mutation, MutationFunctionContext, QueryClient } from '@tanstack/react-query'
import type { Opening, Settle } from '../definition/layering.js'
import { peek } from '../errors/peek.js'
import { findMutation } from '../tanstack/findMutation.js'
import { triesOf } from '../tanstack/triesOf.js'
import { stopRemoved } from './stopRemoved.js'
import { definitionOf, startTracking, trackings, type TrackedConfig } from './tracking.js'

/** TanStack makes one context for each run of a mutation, and gives it to all of its callbacks. */
const runs = new WeakMap<MutationFunctionContext, Mutation>()

/** The mutations that a context has been matched with. */
const claimed = new WeakSet<Mutation>()

/** Finds the mutation that a callback belongs to. `sent` says that its `mutationFn` is asking. */
export function mutationOf(
  config: TrackedConfig,
  variables: unknown,
  context: MutationFunctionContext,
  sent?: boolean,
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

/** Notes which mutation a context belongs to. */
export function claim(context: MutationFunctionContext, mutation: Mutation): void {
  runs.set(context, mutation)
  claimed.add(mutation)
}

/**
 * Through `setMutationDefaults`, a mutation with a longer key inherits a definition's `onMutate`.
 * If it brings its own `mutationFn`, that definition's patches are not about it. A config without a
 * function, from `withOptimistic`, is for whichever key and function a hook or the defaults add.
 */
function onlyInherits(client: QueryClient, mutation: Mutation, config: TrackedConfig): boolean {
  const { mutationKey, mutationFn } = mutation.options
  if (!config.mutationFn || !mutationKey || mutationKey === config.mutationKey) return false
  const options = client.getMutationDefaults(mutationKey)
  return definitionOf({ options }) === definitionOf(mutation) && options.mutationFn !== mutationFn
}

/** Starts to track the mutation, unless that was done already, and settles it with its last try. */
function follow(
  client: QueryClient,
  mutation: Mutation,
  config: TrackedConfig,
  opening: Opening,
): Settle {
  const { settle } = trackings.get(mutation) ?? startTracking(client, mutation, config, opening)
  triesOf(mutation)?.then(
    (saved) => settle({ saved }),
    (thrown: unknown) => settle({ thrown }),
  )
  return settle
}

/** For `onMutate`. Returns the way to end the layers of a mutation that fails before it is sent. */
export function trackAtCall(
  config: TrackedConfig,
  variables: unknown,
  context: MutationFunctionContext,
): Settle | undefined {
  const mutation = mutationOf(config, variables, context)
  if (mutation && !onlyInherits(context.client, mutation, config)) {
    return follow(context.client, mutation, config, 'call')
  }
}

type Call = Parameters<typeof trackAtCall>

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
  const isUntracked = (config.optimistic ?? config.invalidates) && !runs.has(context)
  const mutation = isUntracked && mutationOf(...call, true)
  if (mutation) {
    // The kit's `onMutate` has not run: either it was replaced, or the mutation was restored.
    const restored = peek(mutation.options.onMutate, 'standsIn')
    follow(context.client, mutation, config, restored ? 'alreadyShown' : 'call')
  }
  return asPartOf(call, () => config.mutationFn(variables as never, context as never))
}

/** Resolves when the refetches that a mutation has caused have ended. It never rejects. */
export async function refetched(context: MutationFunctionContext): Promise<void> {
  await Promise.all(trackings.get(runs.get(context)!)?.refetches ?? [])
}
