import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { matchError, patch } from 'result-query'
import { expectTypeOf, test } from 'vitest'
import { api, defineMutation, task, taskList } from './fixtures'

declare const Missing: (props: { id: string }) => ReactNode
declare const SignIn: () => ReactNode
declare const Crashed: () => ReactNode

test('a component handles each error of a definition with no cast', () => {
  function Title({ id }: { id: string }): ReactNode {
    const { data, error } = useQuery(task(id).options)
    if (error)
      switch (error.type) {
        case 'NotFound':
          return <Missing id={error.error.id} />
        case 'Forbidden':
          return <SignIn />
        case 'Unexpected':
          return <Crashed />
        default:
          return error satisfies never
      }
    expectTypeOf(data?.title).toEqualTypeOf<string | undefined>()
    return data?.title
  }
  return <Title id="1" />
})

test('a handler turns the failure of an optimistic mutation into words', async () => {
  const rename = defineMutation({
    mutationFn: (change: { id: string; title: string }) => api.rename(change),
    optimistic: ({ id, title }) => [
      patch(taskList, (tasks) => tasks.map((t) => (t.id === id ? { ...t, title } : t))),
      patch(task(id), (t) => ({ ...t, title })),
    ],
  })
  const result = await rename.execute({ id: '1', title: 'New' })
  if (result.ok) return
  const words = matchError(result.error, { NotFound: () => 'Already deleted', _: (e) => e.message })
  expectTypeOf(words).toEqualTypeOf<string>()
})
