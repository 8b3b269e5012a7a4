import {
  useInfiniteQuery,
  useMutation,
  useQueries,
  useQuery,
  useSuspenseQuery,
} from '@tanstack/react-query'
import { matchError } from 'result-query'
import { action, feed, file, history, rename, task, title } from './definitions.js'

export const useTask = (id: string) => useQuery(task(id).options)
export const useFile = (url?: string) => useQuery(file(url).options)
export const useTitle = () => useSuspenseQuery(title.options)
export const useAll = () => useQueries({ queries: [title.options, feed.options] })
export const useHistory = () => useInfiniteQuery(history.options)
export const useRename = () => useMutation(rename.options)
export const useAction = () => useMutation(action.options)

export function useProblem(id: string) {
  const { error } = useTask(id)
  return error && matchError(error, { NotFound: (missing) => missing, _: () => error })
}
