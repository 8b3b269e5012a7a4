import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createClient } from '@libsql/client'
import { unwrapOk } from 'result-query/testing'
import { onTestFinished } from 'vitest'
import { openServices, type Services } from '../../demo/services'

/** The path of a database that does not exist yet, and is removed after the test. */
export function tempFile(name = 'board.db') {
  const folder = mkdtempSync(join(tmpdir(), 'result-query-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return join(folder, name)
}

export async function openBoard(path = tempFile()) {
  const services = await openServices(path)
  onTestFinished(services.close)
  return { ...services, path }
}

/** A connection of its own, to look at a file or damage it behind the services' back. */
export function openRaw(path: string) {
  const client = createClient({ url: pathToFileURL(path).href })
  onTestFinished(() => client.close())
  return client
}

/** Each column as `title: ids of its tasks`. */
export async function layoutOf(service: Services['columns'], user = 'design') {
  const { columns } = await unwrapOk(service.board(user))
  return columns.map(({ title, tasks }) => `${title}: ${tasks.map(({ id }) => id).join(' ')}`)
}

export const teamTask = (title: string) => ({ title, visibility: 'team' }) as const
export const privateTask = (title: string) => ({ title, visibility: 'private' }) as const
