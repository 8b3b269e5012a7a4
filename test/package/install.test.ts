import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import semver from 'semver'
import { describe, expect, onTestFinished, test } from 'vitest'
import { read, root } from '../docs/pages'

const packagesOf = (folder) =>
  Object.entries(JSON.parse(read(`${folder}/package-lock.json`)).packages)

test('npm install prints no engine warning on Node 20', () => {
  const refusing = packagesOf('.').filter(
    ([, { engines, optional }]) => !optional && !semver.satisfies('20.20.0', engines?.node ?? '*'),
  )
  expect(refusing.map(([path]) => path)).toEqual([])
})

test('there is one copy of React and of TanStack Query', () => {
  const copies = ['.', 'test', 'demo/next', 'tools']
    .flatMap((folder) => packagesOf(folder).map(([path]) => `${folder}/${path}`))
    .filter((path) =>
      /node_modules\/(react|react-dom|@tanstack\/(react-query|query-core))$/.test(path),
    )
  expect(copies).toEqual([
    './node_modules/@tanstack/query-core',
    './node_modules/@tanstack/react-query',
    './node_modules/react',
    './node_modules/react-dom',
  ])
})

test.each(['test', 'demo/next'])('no package of %s hides one that the root lists', (folder) => {
  const listed = Object.keys(JSON.parse(read('package.json')).devDependencies)
  const paths = packagesOf(folder).map(([path]) => path)
  expect(listed.filter((name) => paths.includes(`node_modules/${name}`))).toEqual([])
})

describe.skipIf(process.platform === 'win32')('scripts/install.ts', () => {
  /** Runs it on a folder that locks version 2 of a package, with an npm that only says it ran. */
  function install({ installed, npmStatus = 0 }) {
    const cwd = mkdtempSync(join(tmpdir(), 'install-'))
    onTestFinished(() => rmSync(cwd, { recursive: true }))
    const packages = { '': { devDependencies: { a: '2' } }, 'node_modules/a': { version: '2.0.0' } }
    const files = {
      'part/package-lock.json': JSON.stringify({ packages }),
      'bin/npm': `#!/bin/sh\necho "npm $1 in \${PWD##*/}"\nexit ${npmStatus}`,
    }
    if (installed) files['part/node_modules/a/package.json'] = `{ "version": "${installed}" }`
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true })
      writeFileSync(join(cwd, path), text, { mode: 0o755 })
    }
    const env = { ...process.env, PATH: join(cwd, 'bin') + delimiter + process.env.PATH }
    const tsx = join(root, 'node_modules/.bin/tsx')
    return spawnSync(tsx, [join(root, 'scripts/install.ts'), 'part'], {
      cwd,
      env,
      encoding: 'utf8',
    })
  }

  test.each([undefined, '1.0.0'])('installs when the version there is %s', (installed) => {
    expect(install({ installed })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('npm ci in part'),
    })
  })

  test('does nothing when the locked version is there', () => {
    expect(install({ installed: '2.0.0' })).toMatchObject({ status: 0, stdout: '' })
  })

  test('fails when npm does', () => {
    expect(install({ npmStatus: 7 }).status).toBe(7)
  })
})
