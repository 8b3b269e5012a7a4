import { tagOf } from './tagOf.js'

/**
 * A readable string for anything that was thrown or returned as an error. It never throws.
 *
 * @example
 * errorMessage({ type: 'NotFound' }) // 'NotFound'
 */
export function errorMessage(error: unknown): string {
  try {
    return (
      tagOf(error, ['message']) ||
      tagOf(error) ||
      (typeof error === 'object' ? JSON.stringify(error) : String(error as string)) ||
      'Unknown error'
    )
  } catch {
    return 'Unknown error'
  }
}
