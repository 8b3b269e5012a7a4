import { errorMessage, tryAsync } from 'result-query/result'
import { createServer, mergeConfig, type Plugin } from 'vite'
import { databasePath, openServices } from '../../services'
import config from '../vite.config'
import { createApi } from './api'

function quit(reason: string): never {
  console.error(reason)
  process.exit(1)
}

const port = process.env.BOARD_PORT || '5173'
if (!/^\d+$/.test(port) || Number(port) > 65_535) {
  quit(`BOARD_PORT must be a number from 0 to 65535, not "${port}".`)
}

const services = await tryAsync({ try: () => openServices() })
if (!services.ok) quit(`Cannot open ${databasePath()}: ${errorMessage(services.error)}`)

const listener = createApi(services.data)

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
  mergeConfig(config, { configFile: false, plugins: [api], server: { port: Number(port) } }),
)
await vite.listen()

console.log(`Database:   ${databasePath()}\nTask board: ${vite.resolvedUrls?.local[0]}`)
if (process.stdout.isTTY) vite.openBrowser()
