// Builds the package: ES modules in dist/, CommonJS in dist/cjs/, each with its own declarations.
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import manifest from '../package.json' with { type: 'json' }

const root = join(import.meta.dirname, '..')
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')

function compile(project: string): void {
  execFileSync(process.execPath, [tsc, '-p', project], { cwd: root, stdio: 'inherit' })
}

function writeManifest(folder: string, fields: object): void {
  mkdirSync(join(root, folder), { recursive: true })
  const text = JSON.stringify({ ...fields, sideEffects: false }, null, 2)
  writeFileSync(join(root, folder, 'package.json'), `${text}\n`)
}

rmSync(join(root, 'dist'), { recursive: true, force: true })
compile('tsconfig.build.json')
compile('tsconfig.cjs.json')
writeManifest('dist/cjs', { type: 'commonjs' })

// A resolver that does not read `exports`, such as Metro's by default before React Native 0.79,
// looks for `result-query/result` in a folder of that name.
for (const [subpath, target] of Object.entries(manifest.exports)) {
  if (subpath === '.' || typeof target === 'string') continue
  writeManifest(subpath, {
    main: `.${target.require.default}`,
    module: `.${target.import.default}`,
    types: `.${target.require.types}`,
  })
}
