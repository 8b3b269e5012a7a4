import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { builtInsOf, clientProgram } from './builtIns'

const words = (text) => text.trim().split(/\s+/)
const membersOf = (owner, names) => words(names).map((name) => `${owner}.${name}`)

/**
 * The parts of the web platform that React Native has, and Chrome 91 and Safari 15.0 too. React
 * Native sets its own up in Libraries/Core, from the packages whatwg-fetch and abort-controller.
 */
const WEB = [
  ...words('AbortController AbortSignal Blob File FormData Headers Request Response URL'),
  ...words('URLSearchParams clearTimeout console fetch queueMicrotask setTimeout'),
  ...membersOf('AbortController', 'abort signal'),
  ...membersOf('AbortSignal', 'aborted addEventListener removeEventListener'),
  ...membersOf('Blob', 'size'),
  ...membersOf('Body', 'bodyUsed json text'),
  ...membersOf('Console', 'error warn'),
  ...membersOf('Headers', 'append delete forEach get has set'),
  ...membersOf('Request', 'clone headers method signal url'),
  ...membersOf('RequestInit', 'body headers method signal'),
  ...membersOf('Response', 'clone headers ok status statusText url'),
]

/** The parts of ES2021 that not every Hermes, React Native's engine, has. */
const NOT_IN_HERMES = [
  ...words('AggregateError Atomics FinalizationRegistry Intl SharedArrayBuffer WeakRef'),
  ...membersOf('PromiseConstructor', 'allSettled any'),
  ...membersOf('SymbolConstructor', 'asyncIterator species unscopables'),
]

/** The uses of something that may be missing. Each needs a fallback, or a limit in the manual. */
const EXCEPTIONS = [
  'src/http/fetchJson.ts: AbortSignal.reason',
  'src/http/malformedRequest.ts: Body.body',
  'src/http/malformedRequest.ts: ReadableStream',
  'src/http/malformedRequest.ts: SymbolConstructor.asyncIterator',
  'src/http/readBody.ts: TextDecoder',
  'src/http/readBody.ts: TextDecoder.decode',
  'src/http/readBytes.ts: Body.arrayBuffer',
  'src/http/readBytes.ts: Body.body',
  'src/http/readBytes.ts: ReadableStream.getReader',
  'src/http/readBytes.ts: ReadableStreamDefaultReader.read',
  'src/http/readBytes.ts: ReadableStreamGenericReader.cancel',
  'src/http/readBytes.ts: ReadableStreamReadValueResult.done',
  'src/http/readBytes.ts: ReadableStreamReadValueResult.value',
  'src/persist/watchPageExit.ts: Location.reload',
  'src/persist/watchPageExit.ts: addEventListener',
  'src/persist/watchPageExit.ts: location',
  'src/persist/watchPageExit.ts: removeEventListener',
  'src/stream/resultStream.ts: SymbolConstructor.asyncIterator',
  'src/tanstack/readOnline.ts: NavigatorOnLine.onLine',
  'src/tanstack/readOnline.ts: navigator',
  'src/wire/Reporter.ts: Crypto.randomUUID',
  'src/wire/Reporter.ts: crypto',
]

const PROBE = `
const { reason } = new AbortController().signal
void [crypto.randomUUID(), structuredClone(1), Response.json(1), new Response().body]
void [Symbol.asyncIterator, fetch('/'), /(?<=a)b/]
void [[1].at(0), [1].findLast(Boolean), Object.hasOwn({}, 'a'), new Error('', { cause: 1 })]
`

const { program, probe } = clientProgram(PROBE)
const sources = program.getSourceFiles().filter((file) => !file.isDeclarationFile && file !== probe)

const missingIn = (file) =>
  builtInsOf(program, file).filter(({ name, isWeb }) =>
    isWeb ? !WEB.includes(name) : NOT_IN_HERMES.includes(name),
  )

describe('React Native', () => {
  test('has all that the client entries use', () => {
    const missing = sources.flatMap(missingIn).map(({ file, name }) => `${file}: ${name}`)
    expect(missing.sort()).toEqual(EXCEPTIONS)
  })

  test('a global or a member that it lacks is found', () => {
    expect(missingIn(probe).map(({ name }) => name)).toEqual([
      'AbortSignal.reason',
      'crypto',
      'Crypto.randomUUID',
      'structuredClone',
      'Response.json',
      'Body.body',
      'SymbolConstructor.asyncIterator',
    ])
  })
})

describe('Chrome 91 and Safari 15.0', () => {
  test('the build refuses built-ins that came later', () => {
    const refused = program
      .getSemanticDiagnostics(probe)
      .map(({ start, length }) => probe.text.slice(start, start + length))
    expect(refused).toEqual(['at', 'findLast', 'hasOwn', '{ cause: 1 }'])
  })

  test('the build writes no later syntax', () => {
    expect(program.getCompilerOptions().target).toBeLessThanOrEqual(ts.ScriptTarget.ES2021)
  })

  test('no pattern looks behind, which the compiler allows and Safari 15 cannot parse', () => {
    const looksBehind = ({ text }) => /\(\?<[=!]/.test(text)
    expect([...sources, probe].filter(looksBehind)).toEqual([probe])
  })
})
