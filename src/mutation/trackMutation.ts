import type { Mutation, MutationFunctionContext, QueryClient } from '@tanstack/react-query'
import type { Settle } from '../definition/layering.js'
import { peek } from '../errors/peek.js'
import { findMutation } from '../tanstack/findMutation.js'
import { triesOf } from '../tanstack/triesOf.js'
import { stopRemoved } from './stopRemoved.js'
import { definitionOf, startTracking, trackings, type TrackedConfig } from './tracking.js'

/** TanStack makes one context for each run of a mutation, and gives it to all of its callbacks. */
export const runs = new WeakMap<MutationFunctionContext, Mutation>()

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
    findMutation(cache, (one) => fits(one) && !(sent && one.state.isPaused)) ??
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

/**
 * Starts to track a callback's mutation, unless that was done already, and settles it with its last
 * try. `sent` says that `mutationFn` is asking, and not `onMutate`. Returns the way to end the layers
 * of a mutation that fails before it is sent.
 */
export function trackMutation(
  config: TrackedConfig,
  variables: unknown,
  context: MutationFunctionContext,
  sent?: boolean,
): Settle | undefined {
  const mutation = mutationOf(config, variables, context, sent)
  if (!mutation || (!sent && onlyInherits(context.client, mutation, config))) return
  // Only a restored mutation is sent without running the `onMutate` that it has.
  const opening = sent && peek(mutation.options.onMutate, 'standsIn') ? 'alreadyShown' : 'call'
  const { settle } =
    trackings.get(mutation) ?? startTracking(context.client, mutation, config, opening)
  triesOf(mutation)?.then(
    (saved) => settle({ saved }),
    (thrown: unknown) => settle({ thrown }),
  )
  return settle
}

type Call = [config: TrackedConfig, variables: unknown, context: MutationFunctionContext]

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
  // The kit's `onMutate` has not run if it was replaced, or if the mutation was restored.
  if ((config.optimistic ?? config.invalidates) && !runs.has(context)) trackMutation(...call, true)
  return asPartOf(call, () => config.mutationFn(variables as never, context as never))
}
