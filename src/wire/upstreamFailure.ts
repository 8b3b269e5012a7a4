import { peek } from '../errors/peek.js'
import { tagOf } from '../errors/tagOf.js'

/** How the message of `fetchResult`'s Network error begins. */
export const INCOMPLETE = 'The request did not complete'

/**
 * For an error in which `fetchResult` reports another server's failure, gives a message that is
 * safe for a client. The original can quote that server's body or address.
 *
 * An app may use the same tags, so such an error is known by its message too. Unlike a brand, that
 * survives a copy, JSON and a second copy of the package.
 */
export function upstreamFailure(error: unknown): string | undefined {
  const message = tagOf(error, ['message']) ?? ''
  const retryable = peek(error, 'retryable') === true
  switch (peek(error, 'type')) {
    case 'Http':
      return retryable && peek(error, 'status')
        ? /^HTTP [5-9]\d\d(?=:|$)/.exec(message)?.[0]
        : undefined
    case 'Network':
      return retryable && message.startsWith(INCOMPLETE) ? INCOMPLETE : undefined
    case 'Parse':
      return /^The response (is not|has the wrong shape:) /.test(message)
        ? 'The response is not what was expected'
        : undefined
  }
}
