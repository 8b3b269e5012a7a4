import { isKnownError } from '../errors/knownErrors.js'
import { errorOfErr, isErrorInData } from './isError.js'

const MAX_DEPTH = 64
/** A flat object of up to this many values is quicker to check again than to remember. */
const FEW_VALUES = 32

/** An object with none of these is neither an error nor an Err. */
function isWorthAsking(value: object): boolean {
  return 'type' in value || 'cause' in value || 'error' in value || isKnownError(value)
}

function isSimple(value: unknown, seen: Set<object>, depth: number): boolean {
  if (typeof value !== 'object' || !value || seen.has(value)) return true
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype === Date.prototype) return true
  if (prototype !== Array.prototype && prototype !== Object.prototype && prototype) return false
  if (depth > MAX_DEPTH || 'toJSON' in value) return false
  if (isWorthAsking(value) && (isErrorInData(value) || errorOfErr(value))) return false

  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value)
  if (parts.length > FEW_VALUES || parts.some((part) => typeof part === 'object' && part)) {
    seen.add(value)
  }
  for (const part of parts) {
    if (!isSimple(part, seen, depth + 1)) return false
  }
  return true
}

/**
 * A quick test for what most successes are: lists, plain objects and dates with no error in them.
 * `false` only means that a closer look is needed.
 */
export function isSimpleData(data: unknown): boolean {
  try {
    return isSimple(data, new Set(), 0)
  } catch {
    // A getter threw.
    return false
  }
}
