import { join } from 'node:path'
import { Linter, RuleTester } from 'eslint'
import plugin from 'result-query/eslint'
import tseslint from 'typescript-eslint'
import { describe, expect, it, test } from 'vitest'

Object.assign(RuleTester, { describe, it })

const project = join(import.meta.dirname, 'project')
const parserOptions = {
  projectService: true,
  tsconfigRootDir: project,
  // Under CI the parser would otherwise expect to see each file only once.
  disallowAutomaticSingleRunInference: true,
}
const tester = new RuleTester({ languageOptions: { parser: tseslint.parser, parserOptions } })

const IMPORTS = `import { useMutation } from '@tanstack/react-query'
import { combine, ok, step, step as renamed, steps, type Result } from 'result-query'
import { action, db, flag, list, maybe, parse, save, shared, stream } from './app'
`

/** A test of one line of code, in which «these marks» go around what must be reported. */
function subject(marked, messageId) {
  const errors = [...marked.matchAll(/«(.*?)»/g)].map(({ 1: text, index }, before) => {
    const column = index - 2 * before + 1
    return { messageId, line: 4, column, endColumn: column + text.length }
  })
  const code = IMPORTS + marked.replaceAll(/[«»]/g, '')
  return {
    name: marked,
    filename: join(project, 'subject.tsx'),
    code,
    ...(messageId && { errors }),
  }
}

const inSteps = (code) => `void steps(async function* () { ${code}; return ok() })`

const droppedResults = [
  '«await save.execute()»',
  '«save.execute()»',
  '«await list.fetch()»; «await list.ensure()»',
  '«await action()»',
  '«await action(new FormData())»',
  '«parse("")»',
  '«combine([parse("")])»',
  '«await maybe?.execute()»',
  '«maybe?.execute()»',
  '«await save.execute().catch(console.error)»',
  '«await save.execute().finally(() => {})»',
  '«await Promise.race([save.execute(), db.execute()])»',
  'const pending = save.execute(); «await pending»',
  'flag && («await save.execute()»)',
  '«maybe?.execute()» ?? «save.execute()»',
  'flag ? «parse("a")» : «parse("b")»',
  'const n = («parse("")», 1)',
  'for («parse("a")»; flag; «parse("b")») {}',
  '«parse("")»!',
  '«parse("") as Result<number, string>»',
  '«await steps(async function* () { return ok(yield* step(parse(""))) })»',
  'function run<R extends Result<unknown, unknown>>(call: () => R) { «call()» }',
  'async function run<T, E>(call: () => Promise<Result<T, E>>) { «await call()» }',
  'const button = <button onClick={() => «save.execute()»} />',
  'const button = <button onClick={async () => { if (flag) return «save.execute()» }} />',
  '[1].forEach(function () { return «save.execute()» })',
  'setTimeout(async () => «await save.execute()»)',
]

const droppedLists = [
  '«await Promise.all([save.execute(), db.execute()])»',
  '«await Promise.all([1, 2].map(() => save.execute()))»',
  '«await Promise.allSettled([save.execute()])»',
  '«[1, 2].map(() => save.execute())»',
  '«["a"].map(parse)»',
  '«["a"].map(parse).reverse()»',
  '«[["a"]].map((texts) => texts.map(parse))»',
  'declare const all: () => readonly Result<1, 2>[]; «all()»',
]

const bareSteps = [
  '«step(parse(""))»',
  'await «step(save.execute(), { undo: () => {} })»',
  'yield «step(parse(""))»',
  'const n = «step(parse(""))»',
  'const n = await «step(parse(""))»; console.log(n)',
  'var a = «step(parse(""))», b = a; var a = b',
  'console.log({ n: «step(ok(1))» })',
  'if (!«step(parse(""))») return ok()',
  '«renamed(parse(""))»',
  '«shared()»',
  'async function* inner() { return «step(parse(""))» }',
].map(inSteps)

const allowed = [
  'void save.execute()',
  'void (await save.execute())',
  'void Promise.all([save.execute()])',
  'flag && void save.execute()',
  'const button = <button onClick={() => void save.execute()} />',
  'const result = await save.execute()',
  'let result; result = await save.execute()',
  'if (!(await save.execute()).ok) throw new Error()',
  '(await save.execute()).ok || console.error("Failed")',
  'console.log(await save.execute())',
  'await save.execute().then(({ error }) => console.log(error))',
  'const later = () => save.execute()',
  'function later() { return save.execute() }',
  'const all = ["a"].map((text) => parse(text))',
  'const all = ["a"].map(parse); all.sort(); all.push(parse("b"))',
  'for (const result = parse(""); result.ok; ) {}',
  'setTimeout(() => { return })',
  'await db.execute()',
  'await Promise.all([db.execute()])',
  'db.json()',
  'await fetch("/")',
  'JSON.parse("")',
  'await useMutation(save.options).mutateAsync()',
  'declare const row: () => { ok: boolean; data: string; error: string | null }; row()',
  'const chunks = stream(); console.log(stream())',
  'const step2 = (n: number) => n; step2(1)',
  'const parsed = (text: string) => step(parse(text))',
  'function parsed(text: string) { return step(parse(text)) }',
  'void steps(() => shared())',
  ...[
    'yield* step(save.execute(), { undo: () => save.execute() })',
    'const n = yield* shared()',
    'yield* (flag ? step(parse("a")) : step(parse("b")))',
    'const first = step(parse("")); yield* first',
    'void step(parse(""))',
  ].map(inSteps),
]

tester.run('must-use-result', plugin.rules['must-use-result'], {
  valid: allowed.map((code) => subject(code)),
  invalid: [
    ...droppedResults.map((code) => subject(code, 'result')),
    ...droppedLists.map((code) => subject(code, 'list')),
    ...bareSteps.map((code) => subject(code, 'step')),
  ],
})

tester.run('the limits of must-use-result', plugin.rules['must-use-result'], {
  valid: [
    'const { data } = await save.execute()',
    'const button = <button onClick={save.execute} />',
    'const later: () => unknown = () => save.execute()',
    'import { okAsync } from "neverthrow"; await okAsync(1)',
    'await (save as any).execute()',
  ].map((code) => subject(code)),
  invalid: [],
})

test.each([{}, tseslint.configs.base])('without types, it says what to set', (config) => {
  const lint = () => new Linter().verify('run()', [config, plugin.configs.recommended], 'a.ts')
  expect(lint).toThrow(/needs type information.*projectService/)
})

test('the recommended config leaves JavaScript files alone', () => {
  expect(new Linter().verify('run()', [plugin.configs.recommended], 'a.js')).toEqual([])
})
