import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { getRequestListener } from '@hono/node-server'
import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { build, mergeConfig, type InlineConfig } from 'vite'

const folders: string[] = []
process.once('exit', () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true })
})

export function tempFolder(): string {
  folders.push(mkdtempSync(join(tmpdir(), 'result-query-')))
  return folders.at(-1)!
}

/** A production build, which loads in a fraction of the dev server's time. Gives its folder. */
export async function buildPage(config: InlineConfig): Promise<string> {
  const outDir = tempFolder()
  await build(mergeConfig(config, { configFile: false, logLevel: 'error', build: { outDir } }))
  return outDir
}

/** The system may hand out a port again, and the browser would then have an earlier trial's storage. */
const usedPorts = new Set<number>()

/** Serves a page and its API on a new port, which to a browser is a new origin with empty storage. */
export async function serve(
  folder: string,
  api: RequestListener,
): Promise<{ url: string; close: () => void }> {
  const files = getRequestListener(new Hono().use(serveStatic({ root: folder })).fetch)
  const server = createServer((request, response) =>
    request.url?.startsWith('/api/') ? api(request, response) : void files(request, response),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  if (usedPorts.has(port)) {
    server.close()
    return serve(folder, api)
  }
  usedPorts.add(port)
  return {
    url: `http://127.0.0.1:${port}/`,
    close: () => server.close().closeAllConnections(),
  }
}
