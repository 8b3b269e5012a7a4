const circular: Record<string, unknown> = {}
circular.cause = circular

const revoked = Proxy.revocable({}, {})
revoked.revoke()

function refuse(): never {
  throw new Error('Not readable')
}

/** What JavaScript lets code throw. Each is behind a function, so that no reporter inspects it. */
export const oddValues: [string, () => unknown][] = Object.entries({
  undefined: undefined,
  null: null,
  zero: 0,
  'an empty string': '',
  'a symbol': Symbol('odd'),
  'a BigInt': 1n,
  'an object with a BigInt': { size: 1n },
  'a function': refuse,
  'a circular object': circular,
  'an object with no prototype': Object.create(null),
  'an object whose getters throw': new Proxy({}, { get: refuse }),
  'an object whose toJSON throws': { toJSON: refuse },
  'a revoked proxy': revoked.proxy,
  'a false ResultError': Object.defineProperty({ isResultError: true }, 'error', { get: refuse }),
}).map(([name, value]) => [name, () => value])

export function throwing(thrown: unknown): () => never {
  return () => {
    throw thrown
  }
}

export function thrownBy(fn: () => unknown): unknown {
  try {
    fn()
  } catch (thrown) {
    return thrown
  }
  throw new Error('Nothing was thrown')
}
