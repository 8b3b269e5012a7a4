import { peek } from '../errors/peek.js'
import { bare } from '../errors/ResultError.js'
import type { ValidationError } from './validate.js'

/**
 * Groups the messages of a Validation error by path. Any other error, or none, gives `{}`.
 *
 * @example
 * fieldErrors(state?.error).title // ['Too short'] or undefined
 */
export function fieldErrors(error: unknown): Partial<Record<string, string[]>> {
  const inner = bare(error)
  const issues = peek(inner, 'type') === 'Validation' && peek(inner, 'issues')
  if (!Array.isArray(issues)) return {}

  const byPath = new Map<string, string[]>()
  for (const { path, message } of issues as ValidationError['issues']) {
    const messages = byPath.get(path)
    if (messages) messages.push(message)
    else byPath.set(path, [message])
  }
  return Object.fromEntries(byPath)
}
