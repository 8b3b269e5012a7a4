import { peek } from './peek.js'

/** The digests that Next's own `unstable_rethrow` lets through. */
const DIGEST =
  /^(NEXT_(REDIRECT;|HTTP_ERROR_FALLBACK;|NOT_FOUND|PRERENDER_)|BAILOUT_TO_CLIENT_|DYNAMIC_SERVER_|HANGING_PROMISE_)/

/** Bounds the walk along `cause`, which may be circular. */
const MAX_CAUSES = 32

function digestOf(thrown: unknown): string {
  const digest = peek(thrown, 'digest')
  return typeof digest === 'string' ? digest : ''
}

/** Tested by shape, because server adapters replace the global `Response`. */
function isRedirectResponse(thrown: unknown): boolean {
  const status = peek(thrown, 'status')
  return typeof peek(thrown, 'bodyUsed') === 'boolean' && Math.floor(Number(status) / 100) === 3
}

/** The framework signal that `thrown` is, or has as a cause. */
export function findSignal(thrown: unknown): unknown {
  if (isRedirectResponse(thrown)) return thrown
  for (let depth = 0; thrown && depth < MAX_CAUSES; depth++) {
    if (DIGEST.test(digestOf(thrown))) return thrown
    thrown = peek(thrown, 'cause')
  }
}

export function rethrowSignal(thrown: unknown): void {
  const signal = findSignal(thrown)
  if (signal) throw signal
}

export function isRedirect(thrown: unknown): boolean {
  return isRedirectResponse(thrown) || digestOf(thrown).startsWith('NEXT_REDIRECT;')
}
