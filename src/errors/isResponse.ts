import { peek } from './peek.js'

/** Tests for a `Response` by its shape, because server adapters replace the global class. */
export function isResponse(value: unknown): value is Response {
  return typeof peek(value, 'bodyUsed') === 'boolean'
}
