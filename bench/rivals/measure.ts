import { existsSync, readFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { join } from 'node:path'
import { evaluate, gzipSize, importsOf } from './bundle.ts'
import type { Figures, Results } from './figures.ts'
import { LIBRARIES, type Library } from './libraries.ts'

const DB_WITHOUT_LIVE_QUERIES = `
  export { createCollection, createOptimisticAction } from '@tanstack/db'
  export { queryCollectionOptions } from '@tanstack/query-db-collection'
  export { QueryClient } from '@tanstack/query-core'`

const recipesOf = ({ file }: Library, name = 'recipes'): string =>
  `import { recipes as ${name} } from './apps/${file}'`

function versionOf(name: string): string {
  const manifest = ['.', '../..']
    .map((folder) => join(import.meta.dirname, folder, 'node_modules', name, 'package.json'))
    .find(existsSync)!
  return `\`${name}\` ${(JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version}`
}

/** One process for each library, as many at a time as there are cores. */
export async function measureCounts(
  libraries: Library[],
  seeds: number,
): Promise<Results['counts']> {
  const counts: Results['counts'] = Object.fromEntries(libraries.map(({ name }) => [name, {}]))
  const waiting = libraries.values()
  async function work(): Promise<void> {
    for (const library of waiting) {
      console.log(`Playing the schedules through ${library.name}`)
      const imports = [recipesOf(library), `import { count } from './count.ts'`]
      counts[library.name] = await evaluate(imports, `count(recipes, ${seeds})`)
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work))
  return counts
}

export function measureBoard(seeds: number): Promise<Results['board']> {
  console.log('Playing the schedules of the nested board')
  return evaluate([`import { count } from './board/count.ts'`], `count(${seeds})`)
}

/** Always of every library, since times compare only within a run. */
export async function measureCosts(): Promise<Omit<Results, 'counts' | 'board' | 'reloads'>> {
  console.log('Timing an edit')
  const names = LIBRARIES.map((_, index) => `recipes${index}`)
  const imports = LIBRARIES.map((library, index) => recipesOf(library, names[index]))
  const times = await evaluate<Figures['times'][]>(
    [...imports, `import { time } from './time.ts'`],
    `time([${names.join()}])`,
  )
  const costs: Results['costs'] = {}
  for (const [index, { name, file, packages }] of LIBRARIES.entries()) {
    costs[name] = {
      versions: packages.map(versionOf).join(', '),
      bytes: await gzipSize(await importsOf(file)),
      times: times[index]!,
    }
  }
  return {
    costs,
    dbBytesWithoutLiveQueries: await gzipSize(DB_WITHOUT_LIVE_QUERIES),
    machine: `${versionOf('react')} and Node ${process.versions.node}, on ${cpus().length} ${cpus()[0]?.model} cores`,
  }
}

export const timelinesOf = (library: Library, situation: string, seed: number): Promise<string> =>
  evaluate(
    [recipesOf(library), `import { trace } from './trace.ts'`],
    `trace(recipes, '${situation}', ${seed})`,
  )
