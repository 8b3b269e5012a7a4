import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { ESLint } from 'eslint'

const file = 'lint/dropped.ts'
const marked = readFileSync(file, 'utf8')
  .split('\n')
  .flatMap((text, index) => (text.endsWith('// reported') ? index + 1 : []))

// The first config is the manual's. The second adds the rule again, from the CommonJS build.
const required = createRequire(import.meta.url)('result-query/eslint')
const overrideConfig = {
  plugins: { required },
  rules: { 'result-query/must-use-result': 'off', 'required/must-use-result': 'error' },
}
for (const [plugin, options] of Object.entries({
  'result-query': {},
  required: { overrideConfig },
})) {
  const [{ messages }] = await new ESLint(options).lintFiles(file)
  assert.deepEqual(
    messages.map(({ ruleId, line }) => [ruleId, line]),
    marked.map((line) => [`${plugin}/must-use-result`, line]),
  )
}
