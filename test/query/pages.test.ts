import { InfiniteQueryObserver } from '@tanstack/react-query'
import { err, ok } from 'result-query'
import { describe, expect, test } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const paging = { queryKey: ['feed'], initialPageParam: 0, getNextPageParam: (page) => page + 1 }

describe.each([
  [
    'a definition',
    (tools, read) => tools.defineInfiniteQuery({ ...paging, queryFn: read, pages: 2 }),
  ],
  [
    'with',
    (tools, read) => tools.defineInfiniteQuery({ ...paging, queryFn: read }).with({ pages: 2 }),
  ],
  [
    'a family',
    (tools, read) =>
      tools.defineInfiniteQueryFamily({ ...paging, queryFn: (_, at) => read(at), pages: 2 })('a'),
  ],
])('pages, in %s,', (_, define) => {
  async function scrolled() {
    const tools = kit()
    const server = { down: false }
    const feed = define(tools, ({ pageParam }) => (server.down ? err('Down') : ok(pageParam)))
    expect((await feed.ensure()).data.pages).toEqual([0, 1])
    const hook = tools.watch(feed.options, InfiniteQueryObserver)
    await settle()
    await hook.observer.fetchNextPage()
    return { ...tools, ...hook, feed, server }
  }

  test('leaves a hook all of its pages at a refetch', async () => {
    const { client, defineMutation, feed, observer, now } = await scrolled()
    await observer.refetch()
    await client.invalidateQueries()
    await defineMutation({ mutationFn: ok, invalidates: [feed], awaitRefetch: true }).execute()
    expect(now().data.pages).toEqual([0, 1, 2])
  })

  test('does not outlast a fetch that failed', async () => {
    const { client, feed, server, now } = await scrolled()
    server.down = true
    expect(await feed.fetch()).toEqual(err('Down'))
    server.down = false
    await client.invalidateQueries()
    expect(now()).toMatchObject({ data: { pages: [0, 1, 2] }, error: null })
  })
})
