import { execSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { chart } from './chart.ts'
import { byLibrary, REPORTED, SCHEDULES, type Results } from './figures.ts'
import { LIBRARIES, type Library } from './libraries.ts'
import { measureBoard, measureCosts, measureCounts, timelinesOf } from './measure.ts'
import { fill, partsOf } from './page.ts'
import { countLostCalls } from './reloads/count.ts'

const USAGE = `Usage: npm run bench:rivals -- [command]

  all                               measure everything (the default)
  costs                             measure only bytes and time
  counts [library]                  play only the task list's schedules
  board                             play only the nested board's
  reloads                           run only the reloads, in Chromium
  draw                              measure nothing
  trace <library> <situation> <n>   print schedule n as a timeline

All but trace rewrite figures.json, docs/comparison.md and docs/rivals.svg.
Libraries: ${LIBRARIES.map(({ name }) => `"${name}"`).join(', ')}
Situations: ${REPORTED.join(', ')}`

const root = join(import.meta.dirname, '../..')
const FIGURES = 'bench/rivals/figures.json'
const PAGE = 'docs/comparison.md'

const read = (path: string): string => readFileSync(join(root, path), 'utf8')
const write = (path: string, text: string): void => writeFileSync(join(root, path), text)
const stored = (): Results => JSON.parse(read(FIGURES)) as Results

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`)
  process.exit(1)
}

const libraryNamed = (name = ''): Library =>
  LIBRARIES.find((library) => library.name === name) ?? refuse(`"${name}" is not a library.`)

/** Puts new figures over the stored ones, and draws from both. */
function publish(measured: Partial<Results>): void {
  const before = stored()
  const results = { ...before, ...measured, counts: { ...before.counts, ...measured.counts } }
  write(FIGURES, JSON.stringify(results))
  const parts = partsOf(results)
  write(PAGE, fill(read(PAGE), parts))
  write('docs/rivals.svg', chart(byLibrary(results)))
  execSync(`npm run format -- ${FIGURES} ${PAGE}`, { cwd: root })
  console.log(`\n${Object.values(parts).join('\n\n')}`)
}

const [command = 'all', name, situation = '', seed = ''] = process.argv.slice(2)

if (command === 'all') {
  publish({
    counts: await measureCounts(LIBRARIES, SCHEDULES),
    board: await measureBoard(SCHEDULES),
    reloads: await countLostCalls(),
    ...(await measureCosts()),
  })
} else if (command === 'board') {
  publish({ board: await measureBoard(SCHEDULES) })
} else if (command === 'reloads') {
  publish({ reloads: await countLostCalls() })
} else if (command === 'costs') {
  publish(await measureCosts())
} else if (command === 'counts') {
  publish({ counts: await measureCounts(name ? [libraryNamed(name)] : LIBRARIES, SCHEDULES) })
} else if (command === 'draw') {
  publish({})
} else if (command === 'trace') {
  const library = libraryNamed(name)
  if (!REPORTED.some((known) => known === situation)) refuse(`"${situation}" is not a situation.`)
  if (!/^\d+$/.test(seed)) refuse(`"${seed}" is not the number of a schedule.`)
  console.log(await timelinesOf(library, situation, Number(seed)))
} else {
  refuse(`"${command}" is not a command.`)
}
