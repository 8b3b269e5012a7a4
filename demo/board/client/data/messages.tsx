import type { MutationFunctionContext } from '@tanstack/react-query'
import { toast } from 'sonner'
import { createStore } from './store'
import { describeChange, explain, type Failure } from './words'

export const announcement = createStore({ id: 0, text: '' })
export const lastFailure = createStore<Failure | undefined>(undefined)

/** Tells a screen reader about a success that everyone else can see on the board. */
export function announce(text: string): void {
  announcement.set({ id: announcement.get().id + 1, text })
}

/** Says what failed and why. The same failure again replaces its toast. */
export function reportFailure(attempt: string, failure: Failure): void {
  lastFailure.set(failure)
  toast.error(`Couldn’t ${attempt}`, {
    id: `${attempt} ${failure.type}`,
    description: (
      <>
        <code>{failure.type}</code> {explain(failure)}
      </>
    ),
  })
}

/**
 * The `onError` of every change. It belongs to the definition and not to a hook, because the call
 * may end long after its card has gone, or in a later page.
 */
export function reportChange(
  { error }: { error: Failure },
  variables: unknown,
  _: unknown,
  { mutationKey }: MutationFunctionContext,
): void {
  const attempt = describeChange(mutationKey, variables)
  if (error.type === 'Cancelled') announce(`Cancelled: ${attempt}.`)
  // A change to a refused draft goes with it, and the draft has its own message.
  else if (error.type !== 'NeverSaved' || mutationKey?.[1] === 'add') reportFailure(attempt, error)
}
