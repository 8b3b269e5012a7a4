import { createServer, mergeConfig, type Plugin } from 'vite'
import { databasePath } from '../../services'
import { openServicesOrQuit, portFrom } from '../../startup'
import config from '../vite.config'
import { createApi } from './api'

/** Slow enough for a visitor to see that the page does not wait. The lab changes it. */
const DELAY_MS = 1000

const port = portFrom('BOARD_PORT', 5173)
const listener = createApi(await openServicesOrQuit(), DELAY_MS)

const api: Plugin = {
  name: 'board-api',
  configureServer({ middlewares }) {
    middlewares.use((request, response, next) => {
      if (request.url?.startsWith('/api/')) listener(request, response)
      else next()
    })
  },
}

const vite = await createServer(
  mergeConfig(config, { configFile: false, plugins: [api], server: { port } }),
)
await vite.listen()

console.log(`Database:   ${databasePath()}\nTask board: ${vite.resolvedUrls?.local[0]}`)
if (process.stdout.isTTY) vite.openBrowser()
