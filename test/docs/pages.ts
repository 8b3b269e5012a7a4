import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

export const root = join(import.meta.dirname, '../..')

export const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

export const read = (page) => readFileSync(join(root, page), 'utf8')

/** A page's fenced blocks. One that starts with a comment such as `// api.ts` has that name. */
export function blocksOf(page) {
  const text = read(page)
  return [...text.matchAll(/^ *```(\w*)\n(.*?)^ *```$/gms)].map(
    ({ 1: language, 2: code, index }) => {
      const line = text.slice(0, index).split('\n').length
      const name = /^\/\/ ([\w./[\]-]+\.tsx?)\n/.exec(code)?.[1]
      return { language, code, line, name }
    },
  )
}
