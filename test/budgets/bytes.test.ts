import { expect, test } from 'vitest'
import { bundle, BUNDLES } from '../../bench/bytes'

const importing = (names, entry = 'result-query') => bundle(`export { ${names} } from '${entry}'`)

// These hold today's sizes in place.
test.each([
  ['kit: ok, err', 120],
  ['kit: createQueryFactories, ok, err', 6000],
  ['kit: the same, patch, matchError', 10_100],
  ['kit: the same, defineRows, applyPatch', 22_000],
])('%s takes at most %i bytes', (name, budget) => {
  expect(bundle(BUNDLES[name]).gzip).toBeLessThanOrEqual(budget)
})

test.each([
  ['result-query', 31_300],
  ['result-query/result', 5150],
  ['result-query/server', 12_650],
  ['result-query/testing', 1000],
  ['result-query/outbox', 6950],
  ['result-query/devtools', 16_550],
])('all of %s takes at most %i bytes', (entry, budget) => {
  expect(bundle(`export * from '${entry}'`).gzip).toBeLessThanOrEqual(budget)
})

// Each mark is a string or a property name of that part, which minifying keeps.
test.each([
  ['patch', 'resetState'],
  ['defineRows', 'NeverSaved'],
  ['persistLayers', '_unapplied'],
  ['resultStream', 'asyncIterator'],
  ['fetchResult', 'retry-after'],
  ['dehydrateWithErrors', 'shouldRedactErrors'],
  ['matching', 'matching takes'],
  ['withOptimistic', 'withOptimistic takes'],
  ['matchError', 'hasOwnProperty'],
  ['defineErrors', 'reserved'],
])('an app ships the code of %s only if it imports it', (name, mark) => {
  const core = 'createQueryFactories, ok, err'
  expect(importing(`${core}, ${name}`).code.toLowerCase()).toContain(mark.toLowerCase())
  expect(importing(core).code.toLowerCase()).not.toContain(mark.toLowerCase())
})

test('patch, rows and persistLayers ship without one another', () => {
  expect(importing('patch, applyPatch').code).not.toMatch(/NeverSaved|_unapplied/)
  expect(importing('defineRows').code).not.toContain('_unapplied')
  expect(importing('persistLayers').code).not.toMatch(/NeverSaved|resetState/)
})

test('a production bundle lacks the reports of a changed TanStack', () => {
  expect(importing('createQueryFactories, patch').code).not.toContain('has changed')
})

test('a production bundle lacks the checks of a table’s definition, and what only storage needs', () => {
  const { code } = importing('defineRows, applyPatch')
  expect(code).not.toMatch(/takes a table|A view must|takes no draft|notLoaded|\.restored/)
  expect(code).toContain('A draft needs an id of its own')
})

test('toResponse does not bring the form reader', () => {
  expect(importing('defineAction', 'result-query/server').code).toContain('$ACTION_')
  expect(importing('toResponse', 'result-query/server').code).not.toContain('$ACTION_')
})

const OUTBOX = `export * from 'result-query/outbox'`

test.each(['defineRows', 'patch, matchError, defineRows, applyPatch'])(
  'the outbox adds at most 3,500 bytes to the core with %s',
  (names) => {
    const rows = `export { createQueryFactories, ok, err, ${names} } from 'result-query';`
    expect(bundle(rows + OUTBOX).gzip - bundle(rows).gzip).toBeLessThanOrEqual(3500)
  },
)

test('the outbox brings neither rows nor a persister', () => {
  expect(bundle(OUTBOX).code).not.toMatch(/NeverSaved|_unapplied|resetState/)
  expect(importing('createQueryFactories, defineRows, persistLayers').code).not.toContain(
    'indexedDB',
  )
})
