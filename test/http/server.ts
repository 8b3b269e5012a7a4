import { once } from 'node:events'
import { createServer, type OutgoingHttpHeaders, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'

/** Starts a server on loopback for the current test, and gives its URL. */
export async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1')
  onTestFinished(() => {
    server.close()
    server.closeAllConnections()
  })
  await once(server, 'listening')
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
}

/** A server with one answer. A body that is no string is sent as JSON. */
export function answering(status: number, body: unknown = '', headers: OutgoingHttpHeaders = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body)
  return serve((_, response) => response.writeHead(status, headers).end(text))
}

/** A server that sends what a web handler returns. */
export function serveWeb(handler: () => Response) {
  return serve(async (_, response) => {
    const web = handler()
    response.writeHead(web.status, Object.fromEntries(web.headers)).end(await web.text())
  })
}
