// Installs the packages of the folders that it is given, such as `test`, unless they are there.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'

interface Lock {
  packages: Record<string, { version?: string; devDependencies?: Record<string, string> }>
}

/** The kit adds to this package's types, so Start must use the root's copy, as it would in an app. */
const SECOND_ROUTER = 'node_modules/@tanstack/start-client-core/node_modules/@tanstack/router-core'

const readJson = (file: string): unknown => JSON.parse(readFileSync(file, 'utf8'))

/** The version that an import in `folder` gets: its own, or else the checkout's. */
function installedVersion(folder: string, name: string): string | undefined {
  const manifest = [folder, '.']
    .map((parent) => join(parent, 'node_modules', name, 'package.json'))
    .find(existsSync)
  return manifest && (readJson(manifest) as { version: string }).version
}

function isInstalled(folder: string): boolean {
  const { packages } = readJson(join(folder, 'package-lock.json')) as Lock
  return Object.keys(packages['']?.devDependencies ?? {}).every(
    (name) => installedVersion(folder, name) === packages[`node_modules/${name}`]?.version,
  )
}

for (const folder of process.argv.slice(2).filter((given) => !isInstalled(given))) {
  console.log(`Installing the packages of ${folder}/`)
  // Only errors are shown: some packages that the tests read declare Node 22, and work on 20.
  const { status } = spawnSync('npm ci --prefix . --ignore-scripts --loglevel error', {
    cwd: resolve(folder),
    shell: true,
    stdio: 'inherit',
  })
  if (status !== 0) process.exit(status ?? 1)
  rmSync(join(folder, SECOND_ROUTER), { recursive: true, force: true })
}
