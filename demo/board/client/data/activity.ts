import { applyPatch, resultStream } from 'result-query'
import type { LiveChange } from '../../../services/model'
import { api, type Cursor } from './api'
import { board, taskById, tasks } from './board'
import { defineInfiniteQuery, defineQueryFamily, queryClient } from './client'
import { connectToFeed } from './feed-connection'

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
export const liveFeed = defineQueryFamily({
  queryKey: ['activity', 'feed'],
  queryFn: (after: number, context) => followFeed(after)(context),
  // TanStack counts retries over the whole life of a stream, so any limit would run out.
  retry: true,
  retryDelay: RECONNECT_MS,
  refetchOnWindowFocus: false,
  refetchOnReconnect: false,
})

function followFeed(after: number) {
  return resultStream({
    // `position` counts the changes received so far, so a retry asks for exactly the rest.
    async *streamFn({ position, signal }) {
      for await (const change of connectToFeed(after, position, signal, reloadBoard)) {
        if (change.ok) showOnBoard(change.data)
        yield change
      }
    },
  })
}

/** For a change to the columns, and for what the board missed before the feed was connected. */
function reloadBoard(): void {
  void queryClient.invalidateQueries({ queryKey: board.queryKey })
}

/**
 * Puts a saved change underneath whatever this tab still has pending. It may be the echo of one of
 * this tab's own, or older than what the board shows: the rows sort that out.
 */
function showOnBoard({ task, taskId, before }: LiveChange): void {
  applyPatch(queryClient, task ? tasks.put(task, { before }) : tasks.remove(taskId))
  // The task's own page has no list to take it out of. A refetch gives it its NotFound.
  if (!task) void queryClient.invalidateQueries({ queryKey: taskById(taskId).queryKey })
}
