import { toast } from 'sonner'
import { createStore } from './store'
import { explain, type Failure } from './words'

export const announcement = createStore({ id: 0, text: '' })

/** Tells a screen reader about a success that everyone else can see on the board. */
export function announce(text: string): void {
  announcement.set({ id: announcement.get().id + 1, text })
}

/** Says which change went back, and why. */
export function reportFailure(attempt: string, failure: Failure): void {
  toast.error(`Couldn’t ${attempt}`, { description: explain(failure) })
}
