import { QueryClient, skipToken } from '@tanstack/react-query'
import {
  createQueryFactories,
  dehydrateWithErrors,
  patch,
  resultQueryFn,
  resultStream,
} from 'result-query'
import { getTask } from './actions.js'
import { download, get } from './services.js'

export const client = new QueryClient()
export const factories = createQueryFactories(() => client)
export const { defineQuery, defineInfiniteQuery, defineMutation } = factories

export const task = (id: string) =>
  defineQuery({ queryKey: ['tasks', id] as const, queryFn: () => get(id) })

export const title = defineQuery({
  queryKey: ['title'],
  queryFn: ({ queryKey }) => get(queryKey.join()),
  select: (task) => task.title,
  initialData: { id: '1', title: 'Loading' },
  retryOn: ['NotFound'],
})

export const file = (url?: string) =>
  defineQuery({ queryKey: ['file', url], queryFn: url ? () => download(url) : skipToken })

export const history = defineInfiniteQuery({
  queryKey: ['history'],
  queryFn: ({ pageParam }) => get(pageParam ?? '1'),
  initialPageParam: null as string | null,
  getNextPageParam: (page) => page.id,
})

export const stream = resultStream({
  async *streamFn({ position }) {
    yield get(`${position}`)
  },
})
export const feed = defineQuery({ queryKey: ['feed'], queryFn: stream })

export const retitle = (id: string, title: string) => patch(task(id), (old) => ({ ...old, title }))

export const rename = defineMutation({
  mutationKey: ['rename'],
  mutationFn: ({ id }: { id: string; title: string }) => get(id),
  optimistic: ({ id, title }) => [
    retitle(id, title),
    patch(feed, (tasks) => tasks, { confirm: (tasks, saved) => [...tasks, saved] }),
  ],
  invalidates: [history],
  onMutate: () => ({ startedAt: Date.now() }),
})

export const action = defineMutation({ mutationFn: getTask })

// The members on their own, too, since each is named by other types than its definition is.
export const { options: queryOptions, queryKey, fetch, ensure } = title
export const { options: infiniteOptions, queryKey: infiniteKey } = history
export const { options: mutationOptions, mutationKey, execute } = rename
export const spread = (id: string) => ({ ...task(id).options, staleTime: 0 })
export const byHand = resultQueryFn(() => get('1'))
export const dehydrated = () => dehydrateWithErrors(client)
