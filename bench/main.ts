// `npm run bench` runs every part, and `npm run bench -- bytes rows` the named ones.
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { Window } from 'happy-dom'
import { bundle, BUNDLES } from './bytes.ts'
import { SPEED_PARTS, type SpeedPart } from './speed/parts.ts'
import { printTable } from './table.ts'
import { countInstantiations, measureTypes } from './types.ts'

function bytes(): void {
  const sizes = Object.entries(BUNDLES).map(([name, entry]) => [name, { gzip: bundle(entry).gzip }])
  printTable('Bytes', Object.fromEntries(sizes))
}

/** A production bundle in a process of its own, as an app would run it. */
function speed(part: SpeedPart): void {
  const { outputFiles } = buildSync({
    entryPoints: [join(import.meta.dirname, 'speed/main.ts')],
    bundle: true,
    format: 'esm',
    platform: 'node',
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  })
  execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-', part], {
    input: outputFiles[0]?.contents,
    stdio: ['pipe', 'inherit', 'inherit'],
  })
}

async function renders(): Promise<void> {
  // React and TanStack look for a window when they load.
  const window = new Window()
  Object.assign(globalThis, { window, document: window.document, navigator: window.navigator })
  const { countRenders, READERS } = await import('./renders.ts')
  const { contenders } = await import('./contenders.ts')
  const table: Record<string, Record<string, string>> = {}
  for (const [reads, read] of Object.entries(READERS)) {
    const row: Record<string, string> = (table[reads] = {})
    for (const [name, contender] of Object.entries(contenders)) {
      row[name] = Object.values(await countRenders(contender, read)).join(', ')
    }
  }
  printTable('Renders for a load, a refetch and a failure, by what is read', table)
}

function types(): void {
  const counts = measureTypes(500)
  const rows = Object.entries(counts).map(([name, count]) => [
    name,
    { count, ratio: `${(count / counts.plain).toFixed(2)}×` },
  ])
  const large = countInstantiations('kit', 5000)
  rows.push(['kit, 5,000', { count: large, ratio: `${(large / counts.kit).toFixed(2)}× its 500` }])
  printTable('Type instantiations for 500 definitions', Object.fromEntries(rows))
}

const parts = new Map<string, () => unknown>([
  ['bytes', bytes],
  ...SPEED_PARTS.map((part) => [part, () => speed(part)] as const),
  ['renders', renders],
  ['types', types],
])
const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...parts.keys()]
const unknown = chosen.find((name) => !parts.has(name))
if (unknown) throw new Error(`No part "${unknown}". The parts: ${[...parts.keys()].join(', ')}`)

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`)
for (const name of chosen) await parts.get(name)?.()
