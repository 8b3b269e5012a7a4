// A model test is worth only what it can find. Each case builds the kit with one rule taken out, and
// expects the model to fail.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { root } from '../docs/pages'

const MODELS = {
  layers: `import { runSchedule } from './optimistic/model/runSchedule'
    import { layers } from './optimistic/model/subjects'
    export { schedules } from './optimistic/model/schedules'
    export const run = (schedule) => runSchedule(layers, schedule)`,
  rows: `export { schedules } from './rows/model/schedules'
    export { runSchedule as run } from './rows/model/runSchedule'`,
  board: `export { schedules } from './rows/board/schedules'
    export { runSchedule as run } from './rows/board/runSchedule'`,
}

// oxfmt-ignore
const FAULTS = [
  ['layers', 'a response shows under a plain patch', 'layers/arrivals', 'if (overlapped || (crossed', 'if ((crossed'],
  ['layers', 'an older response takes a saved layer away', 'layers/arrivals', "layer.status !== 'fetched' ||", 'isPending(layer) ||'],
  ['layers', 'no response shows under a repeatable patch', 'layers/lifecycle', '!layer.repeatable && (isPending', '(isPending'],
  ['layers', 'a response undoes the push that it crossed', 'layers/arrivals', '  keepForFetch(stack, push)\n', ''],
  ['layers', 'a refused layer stays', 'layers/lifecycle', 'removeLayer(stack, layer)', '{}'],
  ['layers', 'a further page brings its copy of the others', 'optimistic/connectQuery', 'const response = isPage', 'const response = false'],
  ['layers', 'no refetch follows a layer', 'layers/lifecycle', "owe(stack, 'ifWatched')", '{}'],
  ['rows', 'rule 1: a copy gets an edit that it has', 'rows/log/values', 'if (!start || !has(start, change)) return', 'return'],
  ['rows', 'rule 2: no copy is in doubt', 'rows/log/copies', 'change.calledAt < times.seenAt', 'change.calledAt < 0'],
  ['rows', 'rule 3: versions are not compared', 'rows/log/versions', 'const [a, b] =', 'return NaN; const [a, b] ='],
  ['rows', 'rule 4: every query shows the base as it is', 'rows/fitting', '...pick(copy, (field) => field in own)', '...copy'],
  ['rows', 'rule 4: no query takes the base', 'rows/replayChanges', '!base || isTrusted(view, entry)', 'true'],
  ['rows', 'rule 5: a change to its place lets no row enter', 'rows/views/placeRow', ' || decidesList(sheet, row, fields)', ''],
  ['rows', 'rule 6: new rows do not wait for a draft', 'rows/log/newRows', '> oldest.calledAt', '< 0'],
  ['rows', 'rule 7: patches go under all row edits', 'rows/project', 'withEdits(layer.id)', 'data'],
  ['rows', 'removed rows are not remembered', 'rows/log/events', 'remember(log.removedAt, id, now)', ''],
  ['rows', 'pending changes are stored', 'persist/storeQueries', 'layers ? layers.saved() : query.state.data', 'query.state.data'],
  ['board', 'moves are replayed without being put back', 'rows/undoMoves', 'earlier ? views.entries() : []', '[]'],
  ['board', 'a list takes its cards from the base', 'rows/fitting', ', ...nestedIn(view, own) }', ' }'],
  ['board', 'rows do not follow a saved draft', 'rows/ids/references', '(fate.savedId ?? otherwise)', 'id'],
]

/** Inside the project, so that a build finds its packages. */
const parent = join(root, 'node_modules/.cache')
mkdirSync(parent, { recursive: true })
const folder = mkdtempSync(join(parent, 'faults-'))
afterAll(() => rmSync(folder, { recursive: true }))

async function faultyModel(model, name, file, right, wrong) {
  const path = join(root, 'src', `${file}.ts`)
  const parts = readFileSync(path, 'utf8').split(right)
  expect(parts, `${file} has the code to replace, once`).toHaveLength(2)
  const load = (given) =>
    given.path === path ? { contents: parts.join(wrong), loader: 'ts' } : undefined
  const outfile = join(folder, `${name.replaceAll(/\W/g, '')}.mjs`)
  await build({
    stdin: { contents: MODELS[model], resolveDir: join(root, 'test') },
    alias: { 'result-query': join(root, 'src/index.ts') },
    plugins: [{ name: 'fault', setup: (plugin) => plugin.onLoad({ filter: /\.ts$/ }, load) }],
    external: ['fast-check'],
    bundle: true,
    format: 'esm',
    platform: 'node',
    outfile,
  })
  return import(outfile)
}

test.each(FAULTS)(
  'the %s model fails when %s',
  async (...fault) => {
    const { schedules, run } = await faultyModel(...fault)
    const options = { seed: 1, numRuns: 2000, endOnFailure: true }
    const { errorInstance } = await fc.check(fc.asyncProperty(schedules, run), options)
    expect(errorInstance?.message).toMatch(/Wrong value|at rest|never/)
  },
  300_000,
)
