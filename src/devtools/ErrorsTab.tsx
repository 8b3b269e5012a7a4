import type { ReactElement } from 'react'
import type { ErrorInfo, Snapshot } from './inspect/Snapshot.js'
import { List } from './List.js'
import { Age, Empty, Tag } from './parts.js'
import { Value } from './Value.js'

const TITLES: Record<ErrorInfo['kind'], string> = {
  declared: 'Declared',
  unexpected: 'Unexpected',
  thrown: 'Thrown outside definitions',
}

function byTag(errors: readonly ErrorInfo[]): [tag: string, errors: ErrorInfo[]][] {
  const groups = new Map<string, ErrorInfo[]>()
  for (const error of errors) groups.set(error.tag, [...(groups.get(error.tag) ?? []), error])
  return Array.from(groups)
}

function Errors({ kind, all }: { kind: ErrorInfo['kind']; all: Snapshot['errors'] }): ReactElement {
  const groups = byTag(all.filter((error) => error.kind === kind))
  return (
    <div className="rqd-column">
      <h3>{TITLES[kind]}</h3>
      {!groups[0] && <Empty>None so far.</Empty>}
      <List label={TITLES[kind]} items={groups} keyOf={([tag]) => tag}>
        {([tag, errors]) => (
          <>
            <Tag tone={kind === 'declared' ? kind : 'failed'}>
              {tag} × {errors.length}
            </Tag>
            <List label={`${tag} errors`} items={errors} keyOf={({ key }) => key}>
              {({ message, source, at, error }) => (
                <>
                  <div className="rqd-line">
                    <strong>{message}</strong> <span className="rqd-name">{source}</span>{' '}
                    <Age since={at} />
                  </div>
                  <Value value={error} />
                </>
              )}
            </List>
          </>
        )}
      </List>
    </div>
  )
}

export function ErrorsTab({ errors }: Snapshot): ReactElement {
  return (
    <div className="rqd-columns">
      <Errors kind="declared" all={errors} />
      <Errors kind="unexpected" all={errors} />
      {errors.some(({ kind }) => kind === 'thrown') && <Errors kind="thrown" all={errors} />}
    </div>
  )
}
