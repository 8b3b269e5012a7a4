import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { run } from './run.ts'

export type Dependencies = Record<string, string>

/** The package's own tests that are run again, on what a project has installed. */
const SUITES = [
  'adopt/matching.test.ts',
  'adopt/withOptimistic.test.ts',
  'definition',
  'hydration',
  'mutation',
  'optimistic',
  'persist',
  'query',
  'result/recover.test-d.ts',
  'result/steps.test-d.ts',
  'rows',
  'stream',
  'tanstack',
  'types/fixtures.ts',
  'types/rowFixtures.ts',
  'types/rowShapes.ts',
  'errors/matchError.test-d.ts',
  'types/generics.test-d.ts',
  'types/infer.test-d.ts',
  'types/with.test-d.ts',
  'types/overview.test-d.tsx',
  'support',
]

/** The first block of code in this language on a page of the manual. */
function example(checkout: string, page: string, language: string): string {
  const text = readFileSync(join(checkout, page), 'utf8')
  const code = new RegExp(`^\`{3}${language}\n(.*?)^\`{3}$`, 'ms').exec(text)?.[1]
  if (!code) throw new Error(`${page} has no ${language} block`)
  return code
}

/** Makes the consumer project at `project` and installs its dependencies. */
export function install(checkout: string, project: string, dependencies: Dependencies): void {
  cpSync(join(checkout, 'test/consumer/project'), project, { recursive: true })
  for (const suite of SUITES) {
    cpSync(join(checkout, 'test', suite), join(project, 'test', suite), { recursive: true })
  }
  // The README is written for a bundler. Node's resolution wants the extension.
  const readme = example(checkout, 'README.md', 'tsx').replace("'./api'", "'./api.js'")
  writeFileSync(join(project, 'src/readme.tsx'), readme)
  writeFileSync(join(project, 'src/api.ts'), example(checkout, 'docs/getting-started.md', 'ts'))
  writeFileSync(join(project, 'eslint.config.mjs'), example(checkout, 'docs/lint.md', 'ts'))
  writeFileSync(
    join(project, 'package.json'),
    JSON.stringify({ private: true, type: 'module', dependencies }),
  )
  run(project, 'npm', 'install', '--no-audit', '--no-fund')
}

/** Links the package that `folder` imports, for one that is slow to install and is not under test. */
export function borrow(folder: string, project: string, name: string): void {
  const manifest = createRequire(join(folder, 'package.json')).resolve(`${name}/package.json`)
  symlinkSync(dirname(manifest), join(project, 'node_modules', name), 'junction')
}

export function versionOf(project: string, name: string): string {
  const manifest = readFileSync(join(project, 'node_modules', name, 'package.json'), 'utf8')
  return (JSON.parse(manifest) as { version: string }).version
}

/** Runs a tool that the project itself has installed. */
export function tool(project: string, name: string, ...args: string[]): string {
  return run(project, join(project, 'node_modules/.bin', name), ...args)
}

/** Runs the tests under `folder`, and says how many there were. */
export function test(project: string, folder: string): void {
  const report = join(project, 'report.json')
  tool(
    project,
    'vitest',
    'run',
    `${folder}/`,
    '--reporter=default',
    '--reporter=json',
    `--outputFile=${report}`,
  )
  const { numPassedTests } = JSON.parse(readFileSync(report, 'utf8')) as { numPassedTests: number }
  console.log(`    ${numPassedTests} passed`)
}

/** Compiles the project with declarations, none of which may have lost a type to `any`. */
export function compile(project: string, ...flags: string[]): void {
  tool(project, 'tsc', ...flags)
  for (const file of readdirSync(join(project, 'out')).filter((name) => name.endsWith('.d.ts'))) {
    const declarations = readFileSync(join(project, 'out', file), 'utf8')
    if (/\bany\b/.test(declarations.replace(/\/\*\*.*?\*\//gs, ''))) {
      throw new Error(`${file} holds an any:\n${declarations}`)
    }
  }
}
