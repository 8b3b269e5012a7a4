import { applyPatch, resultStream } from 'result-query'
import type { Activity } from '../../../services/model'
import { api } from './api'
import { defineInfiniteQuery, defineQuery, queryClient } from './client'
import { connectToFeed } from './feed-connection'
import { currentUser } from './session'
import { dropTask, editTask, taskDetail } from './tasks'

const RECONNECT_MS = 1000
const NEWEST = Number.MAX_SAFE_INTEGER

/** What happened before the page was opened. It never changes, so it is never stale. */
export const activityHistory = defineInfiniteQuery({
  queryKey: ['activity', 'history'],
  queryFn: ({ pageParam, signal }) => api.history(pageParam, signal),
  initialPageParam: NEWEST,
  getNextPageParam: (page) => page.next,
  staleTime: Infinity,
})

/** What has happened since the change with id `after`. */
export const liveFeed = (after: number) =>
  defineQuery({
    queryKey: ['activity', 'feed', after],
    queryFn: resultStream({
      // `position` counts the changes received so far, so a retry asks for exactly the rest.
      async *streamFn({ position, signal }) {
        for await (const change of connectToFeed(after, position, signal)) {
          if (change.ok) showOnBoard(change.data)
          yield change
        }
      },
    }),
    // TanStack counts retries over the whole life of a stream, so any limit would run out.
    retry: true,
    retryDelay: RECONNECT_MS,
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
  })

/** Puts a teammate's change underneath whatever this tab still has pending. */
function showOnBoard({ kind, actorId, taskId, title, status }: Activity): void {
  if (actorId === currentUser.id) return
  switch (kind) {
    case 'renamed':
    case 'moved':
      for (const edit of editTask(taskId, (task) => ({ ...task, title, status }))) {
        applyPatch(queryClient, edit)
      }
      return
    case 'deleted':
      applyPatch(queryClient, dropTask(taskId))
      void queryClient.invalidateQueries({ queryKey: taskDetail(taskId).queryKey })
      return
    // A refetch may have brought these in already, and a patch would then count them twice.
    case 'added':
    case 'voted':
      void queryClient.invalidateQueries({ queryKey: ['tasks'] })
  }
}
