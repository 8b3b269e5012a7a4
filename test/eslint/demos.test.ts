import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { ESLint } from 'eslint'
import plugin from 'result-query/eslint'
import tseslint from 'typescript-eslint'
import { expect, test } from 'vitest'

const root = join(import.meta.dirname, '../..')
const parserOptions = {
  projectService: true,
  tsconfigRootDir: root,
  // Under CI the parser would otherwise expect to see each file only once.
  disallowAutomaticSingleRunInference: true,
}
const eslint = new ESLint({
  cwd: root,
  overrideConfigFile: true,
  allowInlineConfig: false,
  overrideConfig: [
    { ignores: ['**/.next/**', '**/*.d.ts'] },
    tseslint.configs.base,
    { files: ['**/*.{ts,tsx}'], languageOptions: { parserOptions } },
    plugin.configs.recommended,
  ],
})

const reportsOf = (results) =>
  results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, message }) => `${relative(root, filePath)}:${line} ${message}`),
  )

test('the rule reports nothing in either demo', async () => {
  expect(reportsOf(await eslint.lintFiles('demo/**/*.{ts,tsx}'))).toEqual([])
}, 300_000)

async function reportsInCopy(file, edit) {
  const filePath = join(root, file)
  return reportsOf(await eslint.lintText(edit(readFileSync(filePath, 'utf8')), { filePath }))
}

// The Next demo takes its types from `dist`, so this also fails if the package has not been built.
test.each([
  ['demo/next/app/(signed-in)/tasks/[id]/page.tsx', (code) => code.replace(/void \((.*)\)/, '$1')],
  ['demo/board/client/data/board.ts', (code) => `${code}board.fetch()`],
])(
  'it reports one dropped Result in a copy of %s',
  async (file, edit) => {
    expect(await reportsInCopy(file, edit)).toEqual([expect.stringContaining('Result is dropped')])
  },
  300_000,
)
