// Installs the package as other people do, into projects outside the checkout, and uses it there.
import { existsSync, mkdtempSync, realpathSync, rmSync, unlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundleEsModules } from './consumer/bundle.ts'
import {
  borrow,
  compile,
  install,
  test,
  tool,
  versionOf,
  type Dependencies,
} from './consumer/project.ts'
import { publish } from './consumer/publish.ts'
import { run } from './consumer/run.ts'

interface Versions {
  tanstack: string
  /** It was not released with every version of the rest. */
  storagePersister: string
  react: string
  reactTypes: string
  typescript: string
}

const OLDEST: Versions = {
  tanstack: '5.90.1',
  storagePersister: '5.90.2',
  react: '18.0.0',
  reactTypes: '18',
  typescript: '5.6.2',
}
/** Older releases show a call's changes a microtask later than most of the suites look for them. */
const OLDEST_FOR_SUITES = '5.90.21'
const NEWEST: Versions = {
  tanstack: '5',
  storagePersister: '5',
  react: '19',
  reactTypes: '19',
  typescript: '7',
}
const TEST_TOOLS = [
  'vitest',
  'happy-dom',
  'fast-check',
  '@testing-library/dom',
  '@testing-library/react',
  'neverthrow',
  'zod',
]
const RESOLUTIONS = { bundler: 'esnext', nodenext: 'nodenext' }

const checkout = join(import.meta.dirname, '..')

/** These packages, at the versions that the checkout has. */
function asInCheckout(...names: string[]): Dependencies {
  return Object.fromEntries(names.map((name) => [name, versionOf(checkout, name)]))
}

/** A failed check does not end the run, which is slow: one run shows all that is wrong. */
function step(title: string, work: () => unknown): void {
  console.log(`  ${title}`)
  try {
    work()
  } catch (error) {
    console.error(error)
    process.exitCode = 1
  }
}

function checkApp(project: string, kit: string, copy: string, versions: Versions): void {
  install(checkout, project, {
    'result-query': kit,
    'result-query-copy': copy,
    '@tanstack/react-query': versions.tanstack,
    '@tanstack/react-query-persist-client': versions.tanstack,
    '@tanstack/query-async-storage-persister': versions.storagePersister,
    react: versions.react,
    'react-dom': versions.react,
    '@types/react': versions.reactTypes,
    '@types/react-dom': versions.reactTypes,
    typescript: versions.typescript,
    ...asInCheckout(...TEST_TOOLS),
  })
  const names = ['@tanstack/react-query', 'react', 'typescript']
  console.log(`  ${names.map((name) => `${name} ${versionOf(project, name)}`).join(', ')}`)

  for (const exact of ['true', 'false']) {
    const flags = ['--exactOptionalPropertyTypes', exact]
    for (const [resolution, module] of Object.entries(RESOLUTIONS)) {
      step(`declarations: ${resolution}, exactOptionalPropertyTypes ${exact}`, () =>
        compile(project, '--module', module, '--moduleResolution', resolution, ...flags),
      )
    }
    step(`type tests: exactOptionalPropertyTypes ${exact}`, () =>
      tool(project, 'tsc', '-p', 'tsconfig.suite.json', ...flags),
    )
  }
  step("the emitted declarations and the package's own", () =>
    tool(project, 'tsc', '-p', 'tsconfig.out.json'),
  )
  step('declarations: CommonJS', () => compile(project, '-p', 'commonjs'))
  step("the README's example, and two copies", () => test(project, 'checks'))
}

/** The link is taken away again, so that a later install cannot reach the checkout through it. */
function testWithNext(project: string, folder: string): void {
  borrow(join(checkout, 'demo/next'), project, 'next')
  try {
    test(project, folder)
  } finally {
    unlinkSync(join(project, 'node_modules/next'))
  }
}

function checkServer(project: string, kit: string): void {
  install(checkout, project, { 'result-query': kit, ...asInCheckout('typescript', 'zod') })
  step('declarations', () => compile(project, '-p', 'tsconfig.server.json'))
  step('/result and /server', () => run(project, process.execPath, 'checks/without-peers.js'))
}

function checkTools(project: string, kit: string): void {
  install(checkout, project, {
    'result-query': kit,
    jest: '29',
    'jest-environment-jsdom': '29',
    eslint: '9',
    ...asInCheckout('@tanstack/react-query', 'react', 'react-dom', '@types/react'),
    ...asInCheckout('@testing-library/dom', '@testing-library/react'),
    ...asInCheckout('typescript', 'typescript-eslint'),
  })
  const lint = (): void =>
    step(`the lint rule, on ESLint ${versionOf(project, 'eslint')}`, () =>
      run(project, process.execPath, 'lint/check.js'),
    )

  step(`require, under Jest ${versionOf(project, 'jest')}`, () => tool(project, 'jest'))
  step('a bundler takes the ES modules', () => bundleEsModules(project))
  lint()
  run(project, 'npm', 'install', `eslint@${versionOf(checkout, 'eslint')}`)
  lint()
  step('the manual and the changelog', () => {
    for (const file of ['README.md', 'docs/api.md', 'CHANGELOG.md']) {
      const shipped = existsSync(join(project, 'node_modules/result-query', file))
      if (!shipped) throw new Error(`The package has no ${file}`)
    }
  })
}

const temp = realpathSync(mkdtempSync(join(tmpdir(), 'result-query-')))
// With a listener, an interrupt ends the running command first, and the clean-up below still runs.
process.on('SIGINT', () => process.exit(130))
try {
  const { tarball, git } = publish(checkout, join(temp, 'package'))

  console.log('From the tarball, with neither React nor TanStack Query')
  checkServer(join(temp, 'server'), tarball)

  console.log('From the tarball, under Jest, ESLint and a bundler')
  checkTools(join(temp, 'tools'), tarball)

  console.log('From the tarball, on the oldest supported versions')
  const oldest = join(temp, 'oldest')
  checkApp(oldest, tarball, tarball, OLDEST)
  step('what the package assumes of TanStack', () => testWithNext(oldest, 'test/tanstack'))
  run(oldest, 'npm', 'install', '--save-exact', `@tanstack/react-query@${OLDEST_FOR_SUITES}`)
  step(`the package's own suites, on ${OLDEST_FOR_SUITES}`, () => testWithNext(oldest, 'test'))

  console.log('From a git URL, on the newest versions')
  checkApp(join(temp, 'newest'), git, tarball, NEWEST)
} finally {
  if (process.exitCode) console.error(`A check failed. The projects are kept in ${temp}`)
  else rmSync(temp, { recursive: true, force: true })
}
