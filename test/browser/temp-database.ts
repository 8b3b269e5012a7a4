import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** The path of a database that lasts for this run, the same in the runner and in its workers. */
export function tempDatabase(name: string): string {
  // Workers inherit the runner's environment, so only the runner makes and removes the folder.
  if (!process.env.BROWSER_TEST_DATA) {
    const folder = mkdtempSync(join(tmpdir(), 'result-query-'))
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
    process.env.BROWSER_TEST_DATA = folder
  }
  return join(process.env.BROWSER_TEST_DATA, `${name}.db`)
}
