import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import GithubSlugger from 'github-slugger'
import { expect, test } from 'vitest'
import { pages, read, root } from './pages'

const proseOf = (page) => read(page).replaceAll(/^ *```.*?^ *```$/gms, '')

function anchorsOf(page) {
  const slugger = new GithubSlugger()
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) => slugger.slug(title))
}

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link)

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#')
  const target = path ? join(dirname(page), path) : page
  return existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor))
}

test.each(pages)('every link in %s leads somewhere', (page) => {
  expect(linksOf(page).filter((link) => !leadsSomewhere(page, link))).toEqual([])
})

test('a link to a missing page or heading is found', () => {
  const links = ['errors.md#retry', 'errors.md#missing', 'missing.md']
  expect(links.map((link) => leadsSomewhere('docs/http.md', link))).toEqual([true, false, false])
})

test('the README links to every page', () => {
  expect(['README.md', ...linksOf('README.md')]).toEqual(expect.arrayContaining(pages))
})
