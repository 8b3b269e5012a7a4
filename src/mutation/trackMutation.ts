import type { Mutation, MutationFunctionContext } from '@tanstack/react-query'
import type { Patch, Settle } from '../definition/layering.js'
import { resolve } from '../definition/setting.js'
import { invalidate, type Target } from '../definition/target.js'

export interface TrackedConfig {
  optimistic?: (variables: unknown) => readonly Patch<never>[]
  invalidates?: readonly Target[] | ((variables: unknown) => readonly Target[])
}

/** The mutations that are tracked, and their contexts, of which TanStack makes one a run. */
const tracked = new WeakSet<Mutation | MutationFunctionContext>()

/** TanStack does not tell a callback which mutation it belongs to. */
function findMutation(
  config: object,
  variables: unknown,
  { client }: MutationFunctionContext,
  running?: boolean,
): Mutation | undefined {
  return client
    .getMutationCache()
    .getAll()
    .reverse()
    .find(
      (mutation) =>
        (mutation.options as { _definition?: object })._definition === config &&
        mutation.state.status === 'pending' &&
        !(running && mutation.state.isPaused) &&
        Object.is(mutation.state.variables, variables) &&
        !tracked.has(mutation),
    )
}

/**
 * Shows a mutation's patches, and settles them and its `invalidates` when it ends. Returns the
 * function that does so, for a mutation that fails before it is sent.
 */
function trackMutation(
  config: TrackedConfig,
  mutation: Mutation,
  context: MutationFunctionContext,
  restored: boolean,
): Settle {
  tracked.add(mutation).add(context)
  const { variables } = mutation.state
  const targets = resolve(config.invalidates ?? [], variables) as Target[]
  const patches = config.optimistic?.(variables) ?? []
  const settleLayers = patches[0]?.open(context.client, mutation, patches, restored)

  const settle: Settle = (outcome) => {
    settleLayers?.(outcome)
    invalidate(context.client, targets)
  }
  // On a mutation that has begun, `continue()` only gives the promise of its tries. That settles
  // after the last retry and before every callback, so no callback that is replaced or throws can
  // keep a layer alive or undo one that the server accepted.
  mutation.continue().then(
    (saved) => settle({ saved }),
    (thrown: unknown) => settle({ thrown }),
  )
  return settle
}

/** For `onMutate`. `known` saves a search where the caller has the mutation at hand. */
export function trackAtCall(
  config: TrackedConfig,
  variables: unknown,
  context: MutationFunctionContext,
  known: Mutation | undefined,
): Settle | undefined {
  const mutation = known ?? findMutation(config, variables, context)
  return mutation && trackMutation(config, mutation, context, false)
}

/** For `mutationFn`: the mutation was restored, or its caller replaced `onMutate`. */
export function trackAtSend(
  config: TrackedConfig,
  variables: unknown,
  context: MutationFunctionContext,
): void {
  const late = !tracked.has(context) && findMutation(config, variables, context, true)
  if (late) trackMutation(config, late, context, 'standsIn' in (late.options.onMutate ?? {}))
}
