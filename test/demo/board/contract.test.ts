import { join, relative } from 'node:path'
import ts from 'typescript'
import { build } from 'vite'
import { expect, test } from 'vitest'
import config from '../../../demo/board/vite.config'
import { root } from '../../docs/pages'

const demo = join(root, 'demo')

test('no server code is in the client’s bundle', async () => {
  const { output } = await build({
    ...config,
    configFile: false,
    logLevel: 'silent',
    build: { write: false },
  })
  const modules = output.flatMap(({ moduleIds = [] }) => moduleIds.map((id) => relative(root, id)))
  expect(modules).toContain('demo/board/client/data/api.ts')
  const ofServer = /^demo\/board\/server|^demo\/services\/(?!model)|toResponse|hono|drizzle|libsql/
  expect(modules.filter((path) => ofServer.test(path))).toEqual([])
}, 180_000)

test('an error that is renamed on the server fails to compile in the client', () => {
  const tsconfig = ts.readConfigFile(join(root, 'tsconfig.json'), (path) => ts.sys.readFile(path))
  const { options } = ts.parseJsonConfigFileContent(tsconfig.config, ts.sys, root)
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => {
    const text = ts.sys.readFile(path)
    const isServer = path.startsWith(demo) && !path.includes('client')
    return isServer ? text?.replaceAll('DuplicateTitle', 'TitleTaken') : text
  }
  const words = join(demo, 'board/client/data/words.ts')
  const program = ts.createProgram([words], options, host)
  const problems = program
    .getSemanticDiagnostics(program.getSourceFile(words))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
  expect(problems.join('\n')).toContain('No error has this tag')
}, 180_000)
