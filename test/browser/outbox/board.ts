import { join } from 'node:path'
import { unwrapOrThrow } from 'result-query/result'
import { createApi } from '../../../demo/board/server/api.ts'
import config from '../../../demo/board/vite.config.ts'
import { openServices } from '../../../demo/services/index.ts'
import { buildPage, serve, tempFolder } from './site.ts'

const USER = 'design'

/** Long enough for calls to pile up behind the one in flight. */
const DELAY_MS = 120

/** The board's own page, with inPage.ts beside it. It can be built as if its server took no keys. */
export function buildBoard({ idempotent = true } = {}): Promise<string> {
  const inPage = JSON.stringify(join(import.meta.dirname, 'inPage.ts'))
  function transform(code: string, id: string) {
    if (id.endsWith('/client/main.tsx')) return `import ${inPage}\n${code}`
    if (!idempotent && id.endsWith('-changes.ts')) return code.replace('idempotent: true', '')
  }
  return buildPage({ ...config, plugins: [config.plugins, { name: 'driver', transform }] })
}

/** The board's own server, on a new database. `loses` says whether a change's reply is to be lost. */
export async function serveBoard(folder: string, loses: () => boolean) {
  const services = await openServices(join(tempFolder(), 'board.db'))
  const api = createApi(services, DELAY_MS)
  const keys = new Set<unknown>()
  const counts = { repeats: 0 }

  const site = await serve(folder, (request, response) => {
    if (request.method !== 'GET') {
      const key = request.headers['idempotency-key']
      if (keys.has(key)) counts.repeats++
      keys.add(key)
      // The headers leave, or the browser would send the request again by itself.
      if (loses()) {
        const cut = () => (response.flushHeaders(), response.socket?.end(), response)
        Object.assign(response, { write: cut, end: cut })
      }
    }
    api(request, response)
  })

  async function history(before?: number) {
    const { items, next } = unwrapOrThrow(await services.activity.page(USER, before))
    return [...(next === null ? [] : await history(next)), ...items.reverse()]
  }
  const samples = (await history()).length

  return {
    url: site.url,
    counts,
    /** What the database has had done to it, in order. */
    effects: async (): Promise<string[]> =>
      (await history())
        .slice(samples)
        .map(({ kind, title }) => `${kind} ${kind === 'voted' ? title.split(' ')[0] : title}`),
    async cards() {
      const { columns } = unwrapOrThrow(await services.columns.board(USER))
      return columns.flatMap(({ tasks }) => tasks.map(({ title, votes }) => `${title} | ${votes}`))
    },
    close() {
      site.close()
      services.close()
    },
  }
}
