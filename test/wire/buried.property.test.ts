import fc from 'fast-check'
import { err, ok, trySync } from 'result-query'
import { describe, expect, test } from 'vitest'
import { throwing } from '../errors/thrown.ts'
import { EXITS, redactedAs } from './exits.ts'

class Box {}

/** How to make each kind of container, put a part in it, and list its parts. */
const fields = {
  put: (box, part, at) => (box[`f${at}`] = part),
  parts: (box) =>
    Object.keys(box)
      .filter((key) => /^f\d/.test(key))
      .map((key) => box[key]),
}
const KINDS = {
  array: { make: () => [], put: (list, part) => list.push(part), parts: (list) => list },
  map: {
    make: () => new Map(),
    put: (map, part, at) => map.set(at, part),
    parts: (map) => [...map.values()],
  },
  object: { make: () => ({}), ...fields },
  instance: { make: () => new Box(), ...fields },
  record: { make: () => ({ cause: 'rain' }), ...fields },
  declared: { make: () => ({ type: 'Db', cause: new Error('secret') }), ...fields },
  crash: { make: () => trySync({ try: throwing(new Error('secret')) }).error },
  text: { make: () => 'text' },
}

/** A graph: node 0 is the root, and each node lists the nodes that it holds. */
const graphs = (kinds) =>
  fc.array(
    fc.record({ kind: fc.constantFrom(...kinds), links: fc.array(fc.nat(30), { maxLength: 3 }) }),
    { minLength: 1, maxLength: 14, size: 'max' },
  )

function build(plan, isCircular) {
  const nodes = [{ kind: 'object', links: [0, 1] }, ...plan].map((node) => ({
    ...node,
    value: KINDS[node.kind].make(),
  }))
  for (const [at, node] of nodes.entries()) {
    // Nothing holds the root, which is the one part that is an error by its place alone.
    const targets = nodes.slice(isCircular ? 1 : at + 1)
    const { put } = KINDS[node.kind]
    node.holds =
      put && targets.length ? node.links.map((link) => targets[link % targets.length]) : []
    node.holds.forEach(({ value }, position) => put(node.value, value, position))
  }
  return nodes[0]
}

function reachable(root) {
  const found = new Set([root])
  for (const { holds } of found) for (const node of holds) found.add(node)
  return [...found]
}

/** Walks what arrived beside its plan, and gives the nodes that it found. */
function compare(root, sent, ids, { isError, mayCut, keepsClasses }) {
  const seen = new Map()
  function visit(node, value, isInError) {
    if (value === undefined && isInError && mayCut) return
    if (seen.get(node)?.has(value)) return
    seen.set(node, (seen.get(node) ?? new Set()).add(value))
    if (node.kind === 'text') return expect(value).toBe('text')
    if (node.kind === 'crash') {
      const id = isError && node !== root ? undefined : ids.get(node.value.cause)
      return expect(value).toEqual(redactedAs(id))
    }

    expect(value.cause).toBe(node.kind === 'record' ? 'rain' : undefined)
    expect(value.type).toBe(node.value.type)
    expect(value instanceof Box).toBe(node.kind === 'instance' && keepsClasses && !isInError)
    const parts = KINDS[node.kind].parts(value)
    expect(parts).toHaveLength(node.holds.length)
    node.holds.forEach((part, at) => visit(part, parts[at], isInError || node.kind === 'declared'))
  }
  visit(root, sent, isError)
  return new Set(seen.keys())
}

describe.each(Object.entries(EXITS))('through %s', (name, send) => {
  // JSON has no Map, no class and no cycle.
  const isJson = name === 'toResponse'
  const kinds = Object.keys(KINDS).filter((kind) => !isJson || kind !== 'map')

  test('no crash or cause leaves, each crash is reported once, and the rest arrives', async () => {
    const met = { crashes: 0, circular: 0 }
    await fc.assert(
      fc.asyncProperty(
        graphs(kinds),
        fc.boolean(),
        fc.boolean(),
        async (plan, isError, wantsCycles) => {
          const isCircular = wantsCycles && !isJson
          const root = build(plan, isCircular)
          const reports = []
          const result = await send((isError ? err : ok)(root.value), (...report) =>
            reports.push(report),
          )

          const nodes = reachable(root)
          const causes = nodes
            .filter(({ kind }) => kind === 'crash')
            .map(({ value }) => value.cause)
          const ids = new Map(reports)
          expect(reports).toHaveLength(causes.length)
          expect(causes.filter((cause) => !ids.has(cause))).toEqual([])

          expect(result.ok).toBe(!isError)
          const options = { isError, mayCut: isCircular, keepsClasses: !isJson }
          expect(compare(root, result.data ?? result.error, ids, options).size).toBe(nodes.length)
          met.crashes += causes.length
          met.circular += Number(isCircular)
        },
      ),
      { seed: 20_261_224, numRuns: 400 },
    )
    expect(met.crashes).toBeGreaterThan(100)
    expect(met.circular > 100).toBe(!isJson)
  }, 60_000)
})

test.each([ok, err])(
  'each object is read a fixed number of times, however they are linked (%#)',
  async (wrap) => {
    async function readsEach(size) {
      let reads = 0
      const count = { get: (target, key) => (reads++, target[key]) }
      const nodes = Array.from({ length: size }, () => new Proxy({}, count))
      for (const [at, node] of nodes.entries()) {
        Object.assign(node, {
          next: nodes[at + 1] ?? KINDS.crash.make(),
          skip: nodes[at + 2],
          back: nodes[at >> 1],
        })
      }
      let reports = 0
      await EXITS.action(wrap(nodes[0]), () => reports++)
      expect(reports).toBe(1)
      return reads / size
    }
    expect(await readsEach(20_000)).toBeLessThanOrEqual((await readsEach(200)) * 1.05)
  },
  60_000,
)
