export default {
  // The tests of single parts import them from the source. Here those come from the package.
  resolve: {
    alias: [
      {
        find: /^\.\.\/\.\.\/src\/(.*)/,
        replacement: `${import.meta.dirname}/node_modules/result-query/dist/$1.js`,
      },
    ],
  },
  test: {
    include: ['{checks,test}/**/*.test.{js,ts,tsx}'],
    setupFiles: ['older-client.js'],
    testTimeout: 60_000,
    restoreMocks: true,
  },
}
