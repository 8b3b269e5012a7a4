import type { Mutation, MutationFunctionContext } from '@tanstack/react-query'
import type { Patch, Settle } from '../definition/layering.js'
import { resolve } from '../definition/setting.js'
import { invalidate, type Target } from '../definition/target.js'

export interface TrackedConfig {
  optimistic?: (variables: unknown) => readonly Patch<never>[]
  invalidates?: readonly Target[] | ((variables: unknown) => readonly Target[])
}

/** The mutations that are tracked, and their contexts, of which TanStack makes one a run. */
export const tracked = new WeakSet<Mutation | MutationFunctionContext>()

/** TanStack does not tell a callback which mutation it belongs to. */
export function findMutation(
  config: object,
  variables: unknown,
  { client }: MutationFunctionContext,
  running?: boolean,
): Mutation | undefined {
  return client
    .getMutationCache()
    .getAll()
    .findLast(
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
export function trackMutation(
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
