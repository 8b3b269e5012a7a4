// Builds the app and serves it on loopback. `build` or `serve` as the argument does only that step.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { errorMessage, tryAsync } from 'result-query/result'
import { databasePath, openServices } from '../services'

const NEXT = createRequire(import.meta.url).resolve('next/dist/bin/next')

function quit(reason: string): never {
  console.error(reason)
  process.exit(1)
}

async function next(command: string, ...options: string[]): Promise<void> {
  const child = spawn(process.execPath, [NEXT, command, import.meta.dirname, ...options], {
    stdio: 'inherit',
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', BOARD_DB: resolve(databasePath()) },
  })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal))
  await once(child, 'exit')
  if (child.exitCode !== 0 || child.killed) process.exit(child.exitCode ?? 1)
}

const [step] = process.argv.slice(2)
if (step !== undefined && step !== 'build' && step !== 'serve') {
  quit(`The step must be "build" or "serve", not "${step}".`)
}

const port = process.env.NEXT_DEMO_PORT || '3000'
if (!/^\d+$/.test(port) || Number(port) > 65_535) {
  quit(`NEXT_DEMO_PORT must be a number from 0 to 65535, not "${port}".`)
}

if (step !== 'build') {
  const services = await tryAsync({ try: () => openServices() })
  if (!services.ok) quit(`Cannot open ${databasePath()}: ${errorMessage(services.error)}`)
  services.data.close()
}

if (step !== 'serve') await next('build')
if (step !== 'build') await next('start', '--hostname', '127.0.0.1', '--port', port)
