import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from '@playwright/test'

test('the package and the Next demo build, types included', () => {
  test.setTimeout(600_000)
  const tsconfig = () => readFileSync('demo/next/tsconfig.json', 'utf8')
  const before = tsconfig()

  // The demo imports the built package, as an app would.
  for (const command of ['npm run build', 'npm run demo:next -- build']) {
    const { status, stdout, stderr } = spawnSync(command, { shell: true, encoding: 'utf8' })
    expect(status, stdout + stderr).toBe(0)
  }
  expect(tsconfig(), 'Next rewrote a tracked file').toBe(before)
})
