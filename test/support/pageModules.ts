import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, vi } from 'vitest'
import { blocksOf, root } from '../docs/pages'

/** Inside `test/`, so that the blocks find its packages and the root's. */
const parent = join(root, 'test/.docs')
const folders = []

afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })))

/**
 * Makes modules of a page's named code blocks, and returns the way to import one. Each call gives new
 * modules, as a new tab would. `standIns` has the exports of the modules that the page only declares or imports.
 */
export function pageModules(page, standIns = {}) {
  mkdirSync(parent, { recursive: true })
  const folder = mkdtempSync(join(parent, 'run-'))
  folders.push(folder)
  for (const { name, code } of blocksOf(page)) if (name) writeFileSync(join(folder, name), code)
  for (const [name, exports] of Object.entries(standIns)) {
    writeFileSync(join(folder, name), '')
    vi.doMock(join(folder, name), () => exports)
  }
  return (name) => import(join(folder, name))
}
