// @vitest-environment happy-dom
import { renderHook, waitFor } from '@testing-library/react'
import createFetchClient from 'openapi-fetch'
import createClient from 'openapi-react-query'
import { defineRows, matching, withOptimistic } from 'result-query'
import { controlled } from 'result-query/testing'
import { expect, test } from 'vitest'
import { kit } from '../support/kit'
import { providerOf, step } from '../support/react'

test('openapi-react-query shows edits at once, and keeps its own data and errors', async () => {
  const stored = [{ id: '1', title: 'A' }]
  const write = controlled()
  const fetch = async (request) =>
    request.method === 'GET' ? Response.json(stored) : write(request)
  const $api = createClient(createFetchClient({ baseUrl: 'http://localhost', fetch }))
  const tasks = defineRows().in(matching($api.queryOptions('get', '/tasks')))
  const { result } = renderHook(
    () => ({
      ids: $api.useQuery('get', '/tasks').data?.map(({ id }) => id),
      add: $api.useMutation(
        'post',
        '/tasks',
        withOptimistic({}, ({ body }) => [tasks.draft({ id: 'draft', ...body })]),
      ),
      remove: $api.useMutation(
        'delete',
        '/tasks/{id}',
        withOptimistic({}, ({ params }) => [tasks.remove(params.path.id)]),
      ),
    }),
    { wrapper: providerOf(kit().client) },
  )
  await waitFor(() => expect(result.current.ids).toEqual(['1']))
  await step(() => result.current.add.mutate({ body: { title: 'B' } }))
  await step(() => result.current.remove.mutate({ params: { path: { id: '1' } } }))
  expect(result.current.ids).toEqual(['draft'])

  await step(() => write.calls[1].resolve(Response.json({ code: 'Forbidden' }, { status: 403 })))
  await waitFor(() => expect(result.current.remove.error).toEqual({ code: 'Forbidden' }))
  expect(result.current.ids).toEqual(['1', 'draft'])

  stored.push({ id: '2', title: 'B' })
  await step(() => write.calls[0].resolve(Response.json(stored[1], { status: 201 })))
  await waitFor(() => expect(result.current.add.data).toEqual(stored[1]))
  expect(result.current.ids).toEqual(['1', '2'])
})
