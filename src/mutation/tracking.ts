import type { Mutation, QueryClient } from '@tanstack/react-query'
import { originOf } from '../definition/failure.js'
import { getOrCreate } from '../errors/getOrCreate.js'
import { invalidate } from '../definition/invalidate.js'
import type { Opening, Outcome, Patch, Settle } from '../definition/layering.js'
import { whenStopped } from '../definition/listen.js'
import { resolve } from '../definition/setting.js'
import type { Target } from '../definition/target.js'
import { reportChange } from '../tanstack/reportChange.js'

declare const process: { env: { NODE_ENV?: string } }

/** What tracking needs of a definition's config, or of `withOptimistic`'s. */
export interface TrackedConfig {
  mutationFn: (variables: never, context: never) => unknown
  mutationKey?: unknown
  optimistic?: (variables: unknown) => readonly Patch<never>[]
  invalidates?: readonly Target[] | ((variables: unknown) => readonly Target[])
}

/** One mutation's patches and `invalidates`, from its call to its end. */
export interface Tracking {
  readonly targets: readonly Target[]
  /** Ends the layers and invalidates the targets. Only the first call counts. */
  readonly settle: Settle
  /** Set once it has settled: a promise for each refetch that this caused. */
  refetches?: Promise<void>[]
}

/** The tracking of each mutation that has patches or `invalidates`. */
export const trackings = new WeakMap<Mutation, Tracking>()

const patches = new WeakMap<Mutation, readonly Patch<never>[]>()

/** The config of the definition whose options the mutation has, if any. */
export function definitionOf(mutation: Pick<Mutation, 'options'>): TrackedConfig | undefined {
  return (mutation.options as { _definition?: TrackedConfig })._definition
}

/** `optimistic` runs once for each mutation, whoever asks first. */
export function patchesOf(mutation: Mutation, config: TrackedConfig): readonly Patch<never>[] {
  return getOrCreate(patches, mutation, () => config.optimistic?.(mutation.state.variables) ?? [])
}

/**
 * Whether a mutation's final state differs from the outcome that `triesOf` gave, which would mean
 * that TanStack has changed. A callback's failure does not count. Only development asks.
 */
function contradicts(state: Mutation['state'], outcome: Outcome): boolean {
  return state.status === 'success'
    ? !('saved' in outcome && Object.is(outcome.saved, state.data))
    : 'saved' in outcome && !!originOf(state.error)?.tried
}

/** Shows a mutation's patches. Whatever happens to the mutation, they end when it does. */
export function startTracking(
  client: QueryClient,
  mutation: Mutation,
  config: TrackedConfig,
  opening: Opening,
): Tracking {
  const targets = resolve(config.invalidates ?? [], mutation.state.variables) as Target[]
  const changes = patchesOf(mutation, config)
  const settleLayers = changes[0]?.open(client, mutation, changes, opening)

  /** How it was settled. It is cleared where another outcome is still to come. */
  let settledAs: Outcome | undefined
  const tracking: Tracking = {
    targets,
    settle(outcome) {
      if (settledAs) return
      settledAs = outcome
      tracking.refetches = [...(settleLayers?.(outcome) ?? []), ...invalidate(client, targets)]
    },
  }
  trackings.set(mutation, tracking)

  const isRunning = (): boolean => mutation.state.status === 'pending'
  whenStopped(client.getMutationCache(), mutation, isRunning, () => {
    const { state } = mutation
    if (process.env.NODE_ENV !== 'production' && settledAs && contradicts(state, settledAs)) {
      reportChange('Mutation.continue')
      settledAs = undefined
    }
    // As a rule it has settled by now. Not so if it was removed, or failed before it was tried.
    tracking.settle(state.status === 'success' ? { saved: state.data } : { thrown: state.error })
    // A mutation that has left its cache runs on, and its reply calls for another refetch.
    if (isRunning()) settledAs = undefined
  })
  return tracking
}
