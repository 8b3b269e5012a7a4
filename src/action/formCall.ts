import type { Form } from '../form/fields.js'
import { isPlainObject } from '../form/isPlainObject.js'

export interface FormCall {
  form: Form
  /** The arguments before the form, except what `useActionState` put there. */
  bound: unknown[]
}

function isForm(argument: unknown): argument is Form {
  return argument instanceof FormData || argument instanceof URLSearchParams
}

/** `useActionState` passes its initial state, or what the action gave last time. */
function isEarlierState(argument: unknown): boolean {
  if (!isPlainObject(argument)) return argument === undefined || argument === null
  return typeof argument.ok === 'boolean' && ('data' in argument || 'error' in argument)
}

/** Takes apart `(...bound, state?, form)`. A call without a form gives `undefined`. */
export function formCall(args: unknown[]): FormCall | undefined {
  const at = args.map(isForm).lastIndexOf(true)
  if (at < 0) return undefined
  const bound = args.slice(0, at).filter((value) => !isForm(value) && !isEarlierState(value))
  return { form: args[at] as Form, bound }
}
