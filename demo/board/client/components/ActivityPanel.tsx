import { useInfiniteQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { activityHistory } from '../data/activity'
import { explain } from '../data/words'
import { ActivityList } from './ActivityList'
import { LiveFeed } from './LiveFeed'
import { Loading } from './Loading'

export function ActivityPanel(): ReactNode {
  const { data, error, isPending, hasNextPage, isFetching, fetchNextPage } = useInfiniteQuery(
    activityHistory.options,
  )
  const changes = data?.pages.flatMap((page) => page.items)
  const canLoad = hasNextPage || error !== null

  return (
    <div className="activity">
      {/* The feed starts where the history ends, so each change is in exactly one of them. */}
      {changes && <LiveFeed after={changes[0]?.id ?? 0} />}
      <section className="panel" aria-label="History">
        <header>
          <h2>History</h2>
          <span className="muted">before you opened this page</span>
        </header>
        {isPending && <Loading what="the history" blocks={1} />}
        {changes && <ActivityList changes={changes} />}
        {error && (
          <p className="problem" role="alert">
            Couldn’t load the history. {explain(error.error)}
          </p>
        )}
        {!isPending && (
          <button
            type="button"
            className="button"
            aria-disabled={isFetching || !canLoad}
            onClick={() => canLoad && void fetchNextPage({ cancelRefetch: false })}
          >
            {isFetching
              ? 'Loading…'
              : error
                ? 'Try again'
                : hasNextPage
                  ? 'Load older'
                  : 'That’s everything'}
          </button>
        )}
      </section>
    </div>
  )
}
