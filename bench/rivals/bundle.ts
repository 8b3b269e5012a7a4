import { execFile } from 'node:child_process'
import { mkdtemp, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import { build, type BuildOptions } from 'esbuild'

const here = import.meta.dirname

/** A production build for browsers. */
const optionsFor = (contents: string): BuildOptions => ({
  stdin: { contents, resolveDir: here },
  tsconfig: join(here, 'tsconfig.json'),
  bundle: true,
  format: 'esm',
  target: 'es2022',
  conditions: ['production', 'module'],
  define: { 'process.env.NODE_ENV': '"production"' },
})

/** The gzip size of a module with all that it imports, but React. */
export async function gzipSize(contents: string): Promise<number> {
  const { outputFiles } = await build({
    ...optionsFor(contents),
    minify: true,
    external: ['react', 'react-dom'],
    write: false,
  })
  return gzipSync(outputFiles[0]!.contents, { level: 9 }).length
}

/** A module with all that it imports, for a page. */
export async function bundled(contents: string): Promise<string> {
  const { outputFiles } = await build({ ...optionsFor(contents), minify: true, write: false })
  return outputFiles[0]!.text
}

/** A module that keeps whatever an app imports from packages, and has none of the app's own code. */
export async function importsOf(file: string): Promise<string> {
  const { outputFiles } = await build({
    ...optionsFor(`export * from './apps/${file}'`),
    packages: 'external',
    external: ['result-query'],
    write: false,
  })
  const imports = outputFiles[0]!.text.match(/^import [^;]+;/gm)!.join('\n')
  const names = imports.replaceAll(/^import|from ".+|\w+ as /gm, '').match(/\w+/g)!
  return `${imports}\nexport default [${names.join()}]`
}

/** Gives the value of an expression, worked out in a process of its own on the simulated clock. */
export async function evaluate<T>(imports: string[], expression: string): Promise<T> {
  // In node_modules, from where the packages that are left out of the bundle are found.
  const folder = await mkdtemp(join(here, 'node_modules/.run-'))
  const outfile = join(folder, 'run.mjs')
  const program = [
    `import './browser.ts'`,
    ...imports,
    `console.log(JSON.stringify(await ${expression}))`,
  ]
  try {
    await build({
      ...optionsFor(program.join('\n')),
      external: ['happy-dom', '@sinonjs/fake-timers'],
      outfile,
    })
    const flags = ['--expose-gc', '--single-threaded', '--max-semi-space-size=64']
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [...flags, outfile])
    process.stderr.write(stderr)
    return JSON.parse(stdout) as T
  } finally {
    await rm(folder, { recursive: true })
  }
}
