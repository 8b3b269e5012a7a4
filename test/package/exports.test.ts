import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import manifest from '../../package.json'
import { read } from '../docs/pages'

const entries = Object.entries(manifest.exports).flatMap(([path, target]) =>
  typeof target === 'string'
    ? []
    : {
        name: manifest.name + path.slice(1),
        file: join(
          import.meta.dirname,
          '../..',
          target.import.default.replace(/dist(.*)\.js/, 'src$1.ts'),
        ),
      },
)

const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, jsx: ts.JsxEmit.ReactJSX, types: [] },
)
const checker = program.getTypeChecker()

const exportsOf = (file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
const namesOf = (file) => exportsOf(file).map((symbol) => symbol.name)

test.each(entries)('$name exports these names and no others', async ({ file }) => {
  const values = Object.keys(await import(file)).sort()
  const types = namesOf(file)
    .filter((exported) => !values.includes(exported))
    .sort()
  expect({ values, types }).toMatchSnapshot()
})

test.each(entries)('the API reference has every export of $name', ({ file }) => {
  const documented = [...read('docs/api.md').matchAll(/`(\w+)[^`]*`/g)].map(([, name]) => name)
  expect(namesOf(file).filter((name) => !documented.includes(name))).toEqual([])
})

const targetsOf = (file) =>
  exportsOf(file).map((symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
  )
const hasExample = (documented) => documented.getJsDocTags().some(({ name }) => name === 'example')
const signaturesOf = (symbol) => checker.getTypeOfSymbol(symbol).getCallSignatures()

test.each(entries)(
  '$name has a doc comment on each export, and an example on each function',
  ({ file }) => {
    const lacking = targetsOf(file).filter(
      (symbol) =>
        !symbol.getDocumentationComment(checker).length ||
        (signaturesOf(symbol).length && !hasExample(symbol)),
    )
    expect(lacking.map(({ name }) => name)).toEqual([])
  },
)

// An editor shows the comment on the call signature, and not one on the interface around it.
test('each factory has its example where an editor shows it', () => {
  const factories = targetsOf(entries[0].file).find(({ name }) => name === 'QueryFactories')
  const members = checker.getDeclaredTypeOfSymbol(factories).getProperties()
  expect(members.filter((member) => signaturesOf(member).some(hasExample))).toHaveLength(5)
})
