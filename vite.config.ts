import { defineConfig, type Plugin } from 'vitest/config'

const source = (entry: string): string => `${import.meta.dirname}/src/${entry}.ts`

/** Next is large, so the tests use the copy that its demo installs. */
const nextFromDemo: Plugin = {
  name: 'next-from-demo',
  enforce: 'pre',
  resolveId(id) {
    if (!id.startsWith('next/')) return null
    return this.resolve(id, `${import.meta.dirname}/demo/next/package.json`)
  },
}

export default defineConfig({
  plugins: [nextFromDemo],
  resolve: {
    // Tests import the package by its public names and run against the source.
    alias: [
      { find: /^result-query$/, replacement: source('index') },
      {
        find: /^result-query\/(devtools|eslint|outbox|result|server|testing)$/,
        replacement: source('$1'),
      },
    ],
  },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    testTimeout: 60_000,
    restoreMocks: true,
    typecheck: {
      enabled: true,
      include: ['test/**/*.test-d.{ts,tsx}'],
      tsconfig: 'test/tsconfig.types.json',
    },
    coverage: {
      include: ['src/**'],
      reporter: ['text'],
      thresholds: { branches: 95 },
    },
  },
})
