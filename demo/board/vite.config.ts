import { join } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

const client = join(import.meta.dirname, 'client')

export default defineConfig({
  root: client,
  plugins: [react()],
  // The demo runs on the kit's source, so an edit there shows without a build.
  resolve: { tsconfigPaths: true },
  server: {
    host: '127.0.0.1',
    // Vite would otherwise serve any file of the project, the database among them.
    fs: { allow: [client, join(import.meta.dirname, '../../node_modules')] },
  },
})
