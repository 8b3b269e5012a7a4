import { useQuery, useQueryClient } from '@tanstack/react-query'
import { useEffect, useSyncExternalStore, type ReactNode } from 'react'
import { liveFeed } from '../data/activity'
import { feedConnected } from '../data/feed-connection'
import { useOnline } from '../hooks/use-online'
import { ActivityList } from './ActivityList'

export function LiveFeed({ after }: { after: number }): ReactNode {
  const { data: changes = [] } = useQuery(liveFeed(after).options)
  const connected = useSyncExternalStore(feedConnected.subscribe, feedConnected.get)
  const online = useOnline()
  const client = useQueryClient()

  // A task that was read before the feed's starting point may lack changes that it will never send.
  useEffect(() => void client.invalidateQueries({ queryKey: ['tasks'] }), [client])

  return (
    <section className="panel" aria-label="Live feed">
      <header>
        <h2>Live feed</h2>
        <output className="connection" data-connected={connected}>
          {connected ? 'Connected' : online ? 'Connecting…' : 'Paused'}
        </output>
      </header>
      {changes.length > 0 ? (
        <ActivityList changes={changes.toReversed()} />
      ) : (
        <p className="empty">
          Changes appear here as the server saves them. Open a second tab as another account to see
          a teammate’s.
        </p>
      )}
    </section>
  )
}
