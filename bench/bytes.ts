import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

export const BUNDLES = {
  'kit: ok, err': `export { ok, err } from 'result-query'`,
  'kit: createQueryFactories, ok, err': `export { createQueryFactories, ok, err } from 'result-query'`,
  'kit: the same, patch, matchError': `export { createQueryFactories, ok, err, patch, matchError } from 'result-query'`,
  'kit: the same, defineRows, applyPatch': `export { createQueryFactories, ok, err, patch, matchError, defineRows, applyPatch } from 'result-query'`,
  'kit: everything': `export * from 'result-query'`,
  'wellcrafted: createQueryFactories, Ok, Err': `export { createQueryFactories } from 'wellcrafted/query'; export { Ok, Err } from 'wellcrafted/result'`,
  'the hand-written recipe': `export * from './recipe.ts'`,
  'neverthrow: ok, err, ResultAsync': `export { ok, err, ResultAsync } from 'neverthrow'`,
  'oRPC: createTanstackQueryUtils': `export { createTanstackQueryUtils } from '@orpc/tanstack-query'`,
}

/** What an app with these imports ships, minified, without React and TanStack. */
export function bundle(contents: string): { code: string; gzip: number } {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    tsconfig: join(import.meta.dirname, '../tsconfig.json'),
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    external: ['@tanstack/*', 'react'],
    write: false,
  })
  const code = outputFiles.map(({ text }) => text).join('')
  return { code, gzip: gzipSync(code, { level: 9 }).length }
}
