import { join } from 'node:path'
import { build } from 'vite'
import { expect, onTestFinished, test, vi } from 'vitest'
import { bundle } from '../../bench/bytes'

const WARNING = 'a new row does not show'
const PANEL = 'rqd-'

test('a production bundle has neither the warnings nor the floating panel', () => {
  const { code } = bundle(`
    export * from 'result-query'
    export { ResultQueryDevtools } from 'result-query/devtools'`)
  expect(code).not.toMatch(new RegExp(`${WARNING}|${PANEL}|NODE_ENV|try\\{\\}`))
  expect(bundle(`export * from 'result-query/devtools'`).code).toContain(PANEL)
})

async function buildBoard(mode) {
  vi.stubEnv('NODE_ENV', mode)
  onTestFinished(() => void vi.unstubAllEnvs())
  const { output } = await build({
    configFile: join(import.meta.dirname, '../../demo/board/vite.config.ts'),
    mode,
    logLevel: 'silent',
    build: { write: false },
  })
  return output.map((file) => file.code ?? '').join('')
}

test.each([
  ['development', true],
  ['production', false],
])('a %s build of the board has the devtools: %s', async (mode, has) => {
  const code = await buildBoard(mode)
  expect(code).toContain('NeverSaved')
  const marks = [WARNING, PANEL, 'refusedDraft', 'Without a tag', 'This is a family']
  expect(marks.filter((mark) => code.includes(mark))).toEqual(has ? marks : [])
})
