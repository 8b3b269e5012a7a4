// Builds the app and serves it on loopback. `build` or `serve` as the argument does only that step.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { databasePath } from '../services'
import { openServicesOrQuit, portFrom, quit } from '../startup'

const NEXT = createRequire(import.meta.url).resolve('next/dist/bin/next')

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

const port = portFrom('NEXT_DEMO_PORT', 3000)

if (step !== 'build') {
  const services = await openServicesOrQuit()
  services.close()
}

if (step !== 'serve') await next('build')
if (step !== 'build') await next('start', '--hostname', '127.0.0.1', '--port', String(port))
