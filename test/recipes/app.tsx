import { render } from '@testing-library/react'
import { err, ok } from 'result-query'
import { createTestClient } from 'result-query/testing'
import { vi } from 'vitest'
import { kit } from '../support/kit'
import { pageModules } from '../support/pageModules'
import { providerOf } from '../support/react'

export const notFound = (id) => err({ type: 'NotFound', message: `No task ${id}`, id })

/** The page's `api`. Reads are answered at once, and each write waits in `writes` for the test. */
export function createServer() {
  const rows = new Map(
    ['Plan', 'Build', 'Ship'].map((title, index) => {
      const id = String(index + 1)
      return [id, { id, title, notes: '', status: title === 'Ship' ? 'done' : 'todo' }]
    }),
  )
  const comments = [{ id: 'a', taskId: '1', text: 'First' }]
  const writes = []
  const held = (id, fields, write) =>
    new Promise((reply, crash) => {
      const accept = () => reply(ok(write()))
      writes.push({ id, fields, accept, refuse: () => reply(notFound(id)), crash })
    })
  const change = (id, fields) => rows.set(id, { ...rows.get(id), ...fields }).get(id)

  const api = {
    list: vi.fn(async (status) => ok([...rows.values()].filter((row) => row.status === status))),
    get: vi.fn(async (id) => (rows.has(id) ? ok(rows.get(id)) : notFound(id))),
    add: vi.fn(),
    comments: vi.fn(async (taskId) => ok(comments.filter((row) => row.taskId === taskId))),
    post: (comment) => held(comment.id, comment, () => comments[comments.push(comment) - 1]),
    update: (id, fields) => held(id, fields, () => change(id, fields)),
    remove: (id) => held(id, undefined, () => void rows.delete(id)),
  }
  return { api, writes, change }
}

export const recipesFor = ({ api }) => pageModules('docs/recipes.md', { 'api.ts': { api } })

/** One tab of the page's app. `configure` gives its client's config. */
export async function openApp({ server = createServer(), configure = async () => ({}) } = {}) {
  const load = recipesFor(server)
  const { client, watch } = kit(createTestClient(await configure(load)))
  const { setQueryClient } = await load('client.ts')
  setQueryClient(client)
  const show = (tree) => render(tree, { wrapper: providerOf(client) })
  return { ...server, ...(await load('tasks.ts')), load, client, watch, show }
}
