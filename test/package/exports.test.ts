import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import manifest from '../../package.json'

const entries = Object.entries(manifest.exports).flatMap(([path, target]) =>
  typeof target === 'string'
    ? []
    : {
        name: manifest.name + path.slice(1),
        file: join(
          import.meta.dirname,
          '../..',
          target.default.replace(/dist(.*)\.js/, 'src$1.ts'),
        ),
      },
)

const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
)
const checker = program.getTypeChecker()

test.each(entries)('$name exports these names and no others', async ({ file }) => {
  const values = Object.keys(await import(file)).sort()
  const types = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => symbol.name)
    .filter((exported) => !values.includes(exported))
    .sort()
  expect({ values, types }).toMatchSnapshot()
})
