import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, it, onTestFinished, vi } from 'vitest'
import { USER_HEADER } from '../../../demo/board/contract'
import { tempFile } from '../open-board'

const headers = { [USER_HEADER]: 'design' }

function launch(settings: { BOARD_DB: string; BOARD_PORT: string }) {
  const env = { ...process.env, NODE_ENV: 'development', ...settings }
  const child = spawn(process.execPath, ['--import', 'tsx', 'demo/board/server/main.ts'], { env })
  const exited = once(child, 'exit')
  async function kill() {
    child.kill('SIGKILL')
    await exited
  }
  onTestFinished(kill)
  return { child, exited, kill }
}

async function start(path: string) {
  const { child, kill } = launch({ BOARD_DB: path, BOARD_PORT: '0' })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (part) => (output += part))
  await vi.waitFor(() => expect(output).toMatch(/Task board: \S+\n/), 50_000)
  return { url: /Task board: (\S+)/.exec(output)![1]!, kill }
}

it('listens on loopback, and keeps a saved task when it is killed', async () => {
  const path = tempFile()
  const first = await start(path)
  expect(new URL(first.url).hostname).toBe('127.0.0.1')
  const body = JSON.stringify({ title: 'Keep me' })
  await fetch(`${first.url}api/tasks`, { method: 'POST', headers, body })
  await first.kill()

  const { url } = await start(path)
  const task = await (await fetch(`${url}api/tasks/11`, { headers })).json()
  expect(task).toMatchObject({ title: 'Keep me' })
})

it('starts with a delay, so that a visitor sees changes before they are saved', async () => {
  const { url } = await start(tempFile())
  expect(await (await fetch(`${url}api/lab`, { headers })).json()).toMatchObject({ delayMs: 1000 })
})

it('does not serve the project’s other files, where the database is by default', async () => {
  const { url } = await start(tempFile())
  const response = await fetch(`${url}@fs${resolve('test/demo/fixtures/version-1.sql')}`)
  expect(response.status).toBe(403)
})

it('stops with one line for a bad port', async () => {
  const { child, exited } = launch({ BOARD_DB: tempFile(), BOARD_PORT: '70000' })
  expect(await text(child.stderr)).toBe(
    'BOARD_PORT must be a number from 0 to 65535, not "70000".\n',
  )
  expect(await exited).toEqual([1, null])
})

it('stops with one line for a file that it cannot open', async () => {
  const path = tempFile()
  writeFileSync(path, 'These are somebody’s notes.')
  const { child, exited } = launch({ BOARD_DB: path, BOARD_PORT: '0' })
  expect(await text(child.stderr)).toBe(
    `Cannot open ${path}: SQLITE_NOTADB: file is not a database\n`,
  )
  expect(await exited).toEqual([1, null])
})
