import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'
import { USER_HEADER } from '../../../demo/board/contract'
import { createApi } from '../../../demo/board/server/api'
import { openBoard } from '../open-board'

/** The board's API on a free port of its own, over a new database. */
export async function serveApi() {
  const services = await openBoard()
  const server = createServer(createApi(services)).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const { port } = server.address() as AddressInfo

  /** `route` is a method and a path, as in `GET /tasks`. The body is sent as it is. */
  function send(route: string, body?: BodyInit, user = 'design', key?: string) {
    const [method, path] = route.split(' ')
    const headers = { [USER_HEADER]: user, ...(key !== undefined && { 'Idempotency-Key': key }) }
    const init = { method, body, headers, duplex: 'half' }
    return fetch(`http://127.0.0.1:${port}/api${path}`, init)
  }

  const call = (route: string, json?: unknown, user?: string, key?: string) =>
    answer(send(route, JSON.stringify(json), user, key))

  return { ...services, send, call }
}

export async function answer(sent: Promise<Response>) {
  const response = await sent
  return { status: response.status, body: await response.json() }
}
