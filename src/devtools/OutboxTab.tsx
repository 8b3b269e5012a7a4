import type { ReactElement } from 'react'
import type { CallInfo, Snapshot } from './inspect/Snapshot.js'
import { List } from './List.js'
import { Age, Empty, Tag, Variables, Words } from './parts.js'

type Props = Snapshot & { cancel: (callId: string) => void }

const WORDS: Record<CallInfo['state'], string> = {
  queued: 'It waits for its turn.',
  offline: 'It waits for the connection.',
  held: 'An error in `holdOn` has stopped the queue until `resume()`.',
  sent: 'The server may have it, so it cannot be cancelled.',
  retrying: 'A try has failed. The server may have it, so it cannot be cancelled.',
}

export function OutboxTab({ calls, cancel }: Props): ReactElement {
  if (!calls[0]) return <Empty>No call of this tab is in an outbox.</Empty>
  return (
    <List label="Calls" items={calls} keyOf={({ callId }) => callId}>
      {({ outbox, callId, mutation, state, canCancel }) => (
        <div className="rqd-pair">
          <div>
            <div className="rqd-line">
              <strong>{mutation.name}</strong> <span className="rqd-name">{outbox}</span>{' '}
              <Tag tone="pending">{state}</Tag> <Age since={mutation.calledAt} />
            </div>
            <Variables mutation={mutation} />
          </div>
          <div className="rqd-action">
            <Words text={WORDS[state]} />{' '}
            {canCancel && (
              <button
                type="button"
                className="rqd-button"
                aria-label={`Cancel ${mutation.name}`}
                onClick={() => cancel(callId)}
              >
                Cancel
              </button>
            )}
          </div>
        </div>
      )}
    </List>
  )
}
