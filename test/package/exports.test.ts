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
  { module: ts.ModuleKind.NodeNext, types: [] },
)
const checker = program.getTypeChecker()

const namesOf = (file) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => symbol.name)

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
