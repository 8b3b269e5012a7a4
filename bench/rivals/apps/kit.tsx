// As in docs/optimistic-updates.md.
import { QueryClient, QueryClientProvider, useMutation, useQuery } from '@tanstack/react-query'
import { useEffect } from 'react'
import { applyPatch, createQueryFactories, defineRows, err, ok } from 'result-query'
import { isDraft, type App, type Fields, type Recipes, type Task } from '../app.ts'

const asResult = <T,>(reply: Promise<T>) =>
  reply.then(
    (data) => ok(data),
    () => err({ type: 'Refused' }),
  )

const app: App = (api, pollEvery) => {
  const client = new QueryClient()
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const list = defineQuery({
    queryKey: ['tasks'],
    queryFn: () => asResult(api.list()),
    refetchInterval: pollEvery ?? false,
  })
  const tasks = defineRows<Task>({ version: 'version' }).in(list)

  const add = defineMutation({
    mutationFn: (task: Task) => asResult(api.add(task)),
    optimistic: (task) => [isDraft(task.id) ? tasks.draft(task) : tasks.put(task)],
  })
  const update = defineMutation({
    mutationFn: ({ id, fields }: { id: string; fields: Fields }) =>
      tasks.whenSaved(id, (id) => asResult(api.update(id, fields))),
    optimistic: ({ id, fields }) => [tasks.update(id, fields)],
  })
  const vote = defineMutation({
    mutationFn: (id: string) => tasks.whenSaved(id, (id) => asResult(api.vote(id))),
    optimistic: (id) => [tasks.update(id, ({ votes }) => ({ votes: votes + 1 }))],
  })
  const remove = defineMutation({
    mutationFn: (id: string) => tasks.whenSaved(id, (id) => asResult(api.remove(id))),
    optimistic: (id) => [tasks.remove(id)],
  })

  return {
    wrap: (children) => <QueryClientProvider client={client}>{children}</QueryClientProvider>,
    useScreen() {
      const { data, refetch } = useQuery(list.options)
      const { mutate } = useMutation(update.options)
      useEffect(() => api.subscribe((task) => applyPatch(client, tasks.put(task))), [])
      return {
        tasks: data,
        add: useMutation(add.options).mutate,
        update: (id, fields) => mutate({ id, fields }),
        vote: useMutation(vote.options).mutate,
        remove: useMutation(remove.options).mutate,
        refetch,
      }
    },
  }
}

export const recipes: Recipes = { rows: app }
