import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { read, root } from './pages'

/** Strings with words in them that are no message, or that only end one. */
const NOT_MESSAGES = [
  'object Error',
  'no Result',
  'no content type',
  "setData's manual option",
  'Require every Result to be used',
  'and set languageOptions',
  'nothing says which',
  'it goes at the end',
  'Give the ',
]

/** The panel's text explains itself. */
const sources = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' }).filter(
  (file) => /\.tsx?$/.test(file) && !file.startsWith('devtools'),
)

const wordsOf = (text) => text.match(/[\w'/-]+/g) ?? []

/** The start of a string's first clause of some length, apart from its `${}`. */
function phraseOf(node) {
  const parts = ts.isTemplateExpression(node)
    ? [node.head, ...node.templateSpans.map(({ literal }) => literal)]
    : [node]
  const clauses = parts.flatMap(({ text }) => text.split(/[:,.](?: |$)/)).map(wordsOf)
  const chosen =
    clauses.find(({ length }) => length > 2) ?? clauses.find(({ length }) => length > 1)
  return chosen?.slice(0, 6).join(' ')
}

/** Each string of several words in this code, as the words that a user would search for. */
function phrasesIn(code) {
  const phrases = []
  function visit(node) {
    if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) {
      if (/[a-z] [a-z]/i.test(node.getText())) phrases.push(phraseOf(node))
    }
    if (!ts.isTypeNode(node) && !ts.isImportDeclaration(node)) ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile('code.ts', code, ts.ScriptTarget.Latest, true))
  return phrases.filter(Boolean)
}

const page = wordsOf(read('docs/troubleshooting.md')).join(' ')
const missingIn = (code) => phrasesIn(code).filter((phrase) => !page.includes(phrase))

test('every message that the kit prints can be found in Troubleshooting', () => {
  const missing = sources.flatMap((file) =>
    missingIn(read(`src/${file}`))
      .filter((phrase) => !NOT_MESSAGES.some((start) => phrase.startsWith(start)))
      .map((phrase) => `${file}: ${phrase}`),
  )
  expect(missing).toEqual([])
})

test('a new message is found missing, and a known one is not', () => {
  const code = "warn(`${key} has lost its hat: find it`, 'The mutation was removed', 'pending')"
  expect(missingIn(code)).toEqual(['has lost its hat'])
})
