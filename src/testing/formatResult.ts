import { peek } from '../errors/peek.js'
import type { Result } from '../result/result.js'

function format(value: unknown, parents: unknown[]): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return '[function]'
  if (typeof value !== 'object' || !value) return String(value)
  if (parents.includes(value)) return '[circular]'
  if (value instanceof Date) return `Date(${value.toJSON()})`
  if (value instanceof URL || value instanceof RegExp) return String(value)

  const inner = (field: unknown): string => format(field, [...parents, value])
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    return `[${Array.from(value as Iterable<unknown>, inner).join(', ')}]`
  }
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${inner(field)}`)
  const body = fields.length ? `{ ${fields.join(', ')} }` : ''
  return value instanceof Error ? `${value.name}: ${value.message} ${body}`.trim() : body || '{}'
}

/**
 * Writes a Result on one line, for a test's message. It never throws.
 *
 * @example
 * formatResult(err({ type: 'NotFound' })) // 'Err({ type: "NotFound" })'
 */
export function formatResult(result: Result<unknown, unknown>): string {
  const isOk = peek(result, 'ok')
  if (typeof isOk !== 'boolean') return 'no Result'
  const side = isOk ? 'Ok' : 'Err'
  try {
    return `${side}(${format(isOk ? result.data : result.error, [])})`
  } catch {
    return `${side}([unreadable])`
  }
}
