import { defineConfig } from 'vitest/config'

const source = (entry: string): string => `${import.meta.dirname}/src/${entry}.ts`

export default defineConfig({
  resolve: {
    // Tests import the package by its public names and run against the source.
    alias: [
      { find: /^result-query$/, replacement: source('index') },
      { find: /^result-query\/(eslint|outbox|result|server|testing)$/, replacement: source('$1') },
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
