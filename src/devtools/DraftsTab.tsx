import type { ReactElement } from 'react'
import type { DraftInfo, Snapshot } from './inspect/Snapshot.js'
import { List } from './List.js'
import { Age, Empty, Tag, Variables } from './parts.js'
import { preview } from './preview.js'

function Fate({ savedId }: DraftInfo): ReactElement {
  if (savedId === undefined) return <Tag tone="pending">pending</Tag>
  if (savedId === null) return <Tag tone="failed">never saved</Tag>
  return <Tag tone="saved">saved as {preview(savedId)}</Tag>
}

export function DraftsTab({ drafts }: Snapshot): ReactElement {
  if (!drafts[0]) return <Empty>There has been no draft yet.</Empty>
  return (
    <List label="Drafts" items={drafts}>
      {(draft) => (
        <div className="rqd-pair">
          <div>
            <div className="rqd-line">
              <strong>draft {preview(draft.id)}</strong> <Fate {...draft} />{' '}
              {draft.waiting > 0 && <span>{draft.waiting} waiting in whenSaved</span>}
            </div>
            <code className="rqd-name">{draft.table}</code>
          </div>
          <div>
            <div className="rqd-line">
              <span className="rqd-name">
                {draft.mutation?.name ?? 'from an earlier page load'}
              </span>{' '}
              <Age since={draft.mutation?.calledAt} />
            </div>
            <Variables mutation={draft.mutation} />
          </div>
        </div>
      )}
    </List>
  )
}
