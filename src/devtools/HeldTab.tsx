import type { ReactElement } from 'react'
import type { HeldInfo, Snapshot } from './inspect/Snapshot.js'
import { List } from './List.js'
import { EditLine, Empty, Words } from './parts.js'
import { preview } from './preview.js'
import { Value } from './Value.js'

const MAX_EDITS = 5

const WORDS: Record<HeldInfo['kind'], readonly [title: string, why: string]> = {
  newRow: ['New row', 'It may be the saved row of a pending draft, and would show twice.'],
  copy: [
    'Fetched row',
    'It may include an `update(id, fn)` already, so the row from before is used.',
  ],
  push: ['Pushed row', 'It may include an `update(id, fn)` already, which would then count twice.'],
  fetch: ['Running fetch', 'Its response may include a patch already, so it will not be shown.'],
  response: [
    'Response',
    'It overlapped a patch that is not `repeatable`. Only a first load or a further page shows before the refetch.',
  ],
  refetch: ['Refetch', 'The query is refetched once, after its last pending edit.'],
}

function Held({ query, kind, rowId, value, waitsFor }: HeldInfo): ReactElement {
  const [title, why] = WORDS[kind]
  return (
    <div className="rqd-pair">
      <div>
        <div className="rqd-line">
          <strong>{rowId === undefined ? title : `${title} ${preview(rowId)}`}</strong>{' '}
          <code className="rqd-view">{query}</code>
        </div>
        <Words text={why} /> {value !== undefined && <Value value={value} />}
      </div>
      <div>
        <span className="rqd-name">Waits for</span>{' '}
        {waitsFor.slice(0, MAX_EDITS).map((edit) => (
          <EditLine key={edit.key} edit={edit} />
        ))}
        {waitsFor.length > MAX_EDITS && `and ${waitsFor.length - MAX_EDITS} more`}
      </div>
    </div>
  )
}

export function HeldTab({ held }: Snapshot): ReactElement {
  if (!held[0]) return <Empty>No row or response is held back.</Empty>
  return (
    <List label="Held back" items={held}>
      {(one) => <Held {...one} />}
    </List>
  )
}
