import { tagOf } from './tagOf.js'

/** The words of an error that was written for people, such as `{ title, detail }` from an API. */
function wordsOf(error: unknown): string {
  const texts = ['title', 'detail', 'description'].map((key) => tagOf(error, [key]))
  return Array.from(new Set(texts)).filter(Boolean).join(': ')
}

/**
 * A readable string for anything that was thrown or returned as an error. It never throws. It gives
 * the `message`, else the tag, else `title`, `detail` and `description`, else JSON.
 *
 * @example
 * errorMessage({ type: 'NotFound' }) // 'NotFound'
 */
export function errorMessage(error: unknown): string {
  try {
    return (
      tagOf(error, ['message']) ||
      tagOf(error) ||
      wordsOf(error) ||
      (typeof error === 'object' ? JSON.stringify(error) : String(error as string)) ||
      'Unknown error'
    )
  } catch {
    return 'Unknown error'
  }
}
