import { spawn } from 'node:child_process'
import { once } from 'node:events'

export type Server = { url: string; log: () => string; stop: () => Promise<unknown> }

/** Serves the production build on a free port and keeps what it prints. */
export async function startServer(database: string): Promise<Server> {
  const child = spawn(process.execPath, ['--import', 'tsx', 'demo/next/start.ts', 'serve'], {
    env: { ...process.env, BOARD_DB: database, NEXT_DEMO_PORT: '0', FORCE_COLOR: '0' },
  })
  const exited = once(child, 'exit')
  let log = ''

  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        log += text
        const address = /http:\/\/127\.0\.0\.1:\d+/.exec(log)?.[0]
        if (address && log.includes('Ready')) resolve(address)
      })
    }
    void exited.then(() => reject(new Error(`The server stopped:\n${log}`)))
  })

  return {
    url,
    log: () => log,
    stop() {
      child.kill()
      return exited
    },
  }
}
