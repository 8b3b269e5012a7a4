'use client'

import { useQueryClient, type QueryClient } from '@tanstack/react-query'
import type { ReactElement } from 'react'
import { monitorOf } from './inspect/monitor.js'
import { Panel } from './Panel.js'
import { STYLES } from './styles.js'

/**
 * Explains what the screen shows: optimistic updates, what is held back, drafts, the outbox and
 * errors. It fills its parent, in production too. `client` is by default the provider's.
 *
 * @example
 * <TanStackDevtools plugins={[{ name: 'result-query', render: <ResultQueryPanel /> }]} />
 */
export function ResultQueryPanel({ client }: { client?: QueryClient | undefined }): ReactElement {
  const monitor = monitorOf(useQueryClient(client))
  return (
    <div className="rqd rqd-inline">
      <style>{STYLES}</style>
      <Panel monitor={monitor} />
    </div>
  )
}
