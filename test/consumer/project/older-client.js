// The package's own tests load data with two methods that older versions of TanStack Query lack.
// `checks/` goes without them, which shows that the package does too.
import { QueryClient } from '@tanstack/react-query'
import { expect } from 'vitest'

const selecting = (method) =>
  async function (options) {
    const data = await this[method]({ ...options })
    const { select } = options
    return select ? select(data) : data
  }

if (!('query' in QueryClient.prototype) && !/[/\\]checks[/\\]/.test(expect.getState().testPath)) {
  QueryClient.prototype.query = selecting('fetchQuery')
  QueryClient.prototype.infiniteQuery = selecting('fetchInfiniteQuery')
}
