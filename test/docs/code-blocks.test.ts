import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { blocksOf, pages, root } from './pages'

const isCode = ({ language }) => language === 'ts' || language === 'tsx'
const folderOf = (page) => join(root, 'test/.docs', page)

/** Each page is a folder that exists only here. The guide's named blocks are in every one. */
function filesOf(blocksByPage) {
  const shared = blocksOf('docs/getting-started.md').filter(({ name }) => name)
  const files = new Map()
  for (const [page, blocks] of blocksByPage) {
    for (const block of [...shared, ...blocks]) {
      const name = block.name ?? `${block.line}.${block.language}`
      files.set(join(folderOf(page), name), { ...block, page, own: blocks.includes(block) })
    }
  }
  return files
}

function compile(blocksByPage) {
  const files = filesOf(blocksByPage)
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), (path) => ts.sys.readFile(path))
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  options.moduleDetection = ts.ModuleDetectionKind.Force
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => files.get(path)?.code ?? ts.sys.readFile(path)
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path)
  host.directoryExists = (path) => path.startsWith(folderOf('')) || ts.sys.directoryExists(path)

  const own = [...files].filter(([, block]) => block.own)
  const program = ts.createProgram(
    own.map(([path]) => path),
    options,
    host,
  )
  return own.flatMap(([path, { page, line }]) => {
    const file = program.getSourceFile(path)
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `${page}:${line + 1 + file.getLineAndCharacterOfPosition(start).line} ` +
        ts.flattenDiagnosticMessageText(messageText, '\n'),
    )
  })
}

test('every code block compiles', () => {
  expect(compile(pages.map((page) => [page, blocksOf(page).filter(isCode)]))).toEqual([])
}, 180_000)

test('a block that misuses the kit is reported with its line', () => {
  const code = `import { task } from './tasks'\nvoid task(1)\n`
  expect(compile([['wrong.md', [{ language: 'ts', code, line: 10 }]]])).toEqual([
    expect.stringMatching(/^wrong\.md:12 Argument of type 'number'/),
  ])
}, 180_000)

test.each(pages)('%s has no code in a language that goes unchecked', (page) => {
  const others = blocksOf(page).filter((block) => !isCode(block))
  expect(others.filter(({ language }) => !['sh', 'text', 'json'].includes(language))).toEqual([])
})
