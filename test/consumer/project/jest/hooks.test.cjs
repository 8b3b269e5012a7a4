/** @jest-environment jsdom */
const { QueryClientProvider, useQuery } = require('@tanstack/react-query')
const { render, screen } = require('@testing-library/react')
const { createElement } = require('react')
const { createQueryFactories, err } = require('result-query')
const { createTestClient } = require('result-query/testing')

test('jsdom has no fetch, as the manual says', () => {
  expect([typeof fetch, typeof Request, typeof Response]).toEqual(Array(3).fill('undefined'))
})

test("a hook shows a declared error's tag", async () => {
  const client = createTestClient()
  const { defineQuery } = createQueryFactories(client)
  const task = defineQuery({ queryKey: ['task'], queryFn: () => err({ type: 'NotFound' }) })
  function Task() {
    const { error } = useQuery(task.options)
    return error && createElement('p', { role: 'alert' }, error.type)
  }
  render(createElement(QueryClientProvider, { client }, createElement(Task)))
  expect((await screen.findByRole('alert')).textContent).toBe('NotFound')
})
