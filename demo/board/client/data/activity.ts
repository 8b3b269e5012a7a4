import { applyPatch, resultStream, type Patch } from 'result-query'
import type { Activity } from '../../../services/model'
import { api, type Cursor } from './api'
import { defineInfiniteQuery, defineQuery, queryClient } from './client'
import { connectToFeed } from './feed-connection'
import { currentUser } from './session'
import { dropTask, editTask } from './tasks'

const RECONNECT_MS = 1000

/** What happened before the page was opened. It never changes, so it is never stale. */
export const activityHistory = defineInfiniteQuery({
  queryKey: ['activity', 'history'],
  queryFn: ({ pageParam, signal }: { pageParam: Cursor; signal: AbortSignal }) =>
    api.history(pageParam, signal),
  initialPageParam: null,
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
function showOnBoard(change: Activity): void {
  if (change.actorId === currentUser.id) return
  for (const edit of patchesFor(change)) applyPatch(queryClient, edit)
  // After a break in the feed, an event can be older than the board. The server has the last word.
  void queryClient.invalidateQueries({ queryKey: ['tasks'] })
}

function patchesFor({ kind, taskId, title, status }: Activity): Patch[] {
  switch (kind) {
    case 'renamed':
      return editTask(taskId, (task) => ({ ...task, title }))
    case 'moved':
      return editTask(taskId, (task) => ({ ...task, status }))
    case 'deleted':
      return [dropTask(taskId)]
    // A refetch may have brought these in already, and a patch would then count them twice.
    case 'added':
    case 'voted':
      return []
  }
}
