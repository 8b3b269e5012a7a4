const { createQueryFactories, err, ok, patch } = require('result-query')
const { step, steps } = require('result-query/result')
const { defineAction } = require('result-query/server')
const { controlled, createTestClient, unwrapErr } = require('result-query/testing')
const { QueryClient } = require('@tanstack/react-query')

const client = createTestClient()
const { defineMutation, defineQuery } = createQueryFactories(client)
afterEach(() => client.clear())

test('the kit and the app share one TanStack Query, so a cancelled fetch is Cancelled', async () => {
  expect(client).toBeInstanceOf(QueryClient)
  const fetching = defineQuery({ queryKey: ['slow'], queryFn: controlled() }).fetch()
  await client.cancelQueries()
  expect((await unwrapErr(fetching)).type).toBe('Cancelled')
})

test('an action that refuses has its steps and its optimistic update undone', async () => {
  const undo = jest.fn()
  const votes = defineQuery({ queryKey: ['votes'], queryFn: () => ok(0) })
  const action = defineAction({
    handler: () =>
      steps(async function* () {
        yield* step(ok(client.getQueryData(votes.queryKey)), { undo })
        return err('Closed')
      }),
  })
  const vote = defineMutation({
    mutationFn: () => action(),
    optimistic: () => [patch(votes, (count) => count + 1)],
  })
  await votes.fetch()
  expect(await vote.execute()).toEqual(err('Closed'))
  expect(undo.mock.calls).toEqual([[1]])
  expect(client.getQueryData(votes.queryKey)).toBe(0)
})

test.each(['result', 'server', 'testing', 'eslint'])(
  'a resolver that does not read exports finds the same /%s',
  (entry) => {
    expect(require(`../node_modules/result-query/${entry}`)).toBe(require(`result-query/${entry}`))
  },
)
