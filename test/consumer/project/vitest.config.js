export default {
  test: {
    include: ['{checks,test}/**/*.test.{js,ts,tsx}'],
    testTimeout: 60_000,
    restoreMocks: true,
  },
}
