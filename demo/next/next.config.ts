import { join } from 'node:path'
import type { NextConfig } from 'next'

const config: NextConfig = {
  poweredByHeader: false,
  // The services and the built package are outside this folder.
  turbopack: { root: join(__dirname, '../..') },
}

export default config
