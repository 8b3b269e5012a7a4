import { useMemo, useState, type ReactElement } from 'react'
import { diff, type Difference } from './diff.js'
import type { QueryInfo, Snapshot } from './inspect/Snapshot.js'
import { List } from './List.js'
import { EditLine, Empty, Variables, Verdict } from './parts.js'
import { Value } from './Value.js'

function Change({ kind, path, before, after }: Difference): ReactElement {
  return (
    <>
      <div className="rqd-line">
        <code>{path || 'the data'}</code>{' '}
        <span className="rqd-name">
          {kind === 'moved' ? `moved from index ${before as number} to ${after as number}` : kind}
        </span>
      </div>
      {(kind === 'removed' || kind === 'changed') && (
        <del>
          <span className="rqd-sign">−</span>
          <Value value={before} />
        </del>
      )}
      {(kind === 'added' || kind === 'changed') && (
        <ins>
          <span className="rqd-sign">+</span>
          <Value value={after} />
        </ins>
      )}
    </>
  )
}

function Differences({ confirmed, shown, idPaths }: QueryInfo): ReactElement {
  // Each snapshot has a new `idPaths` array. As text it stays equal, so the diff is not redone.
  const paths = JSON.stringify(idPaths)
  const differences = useMemo(
    () => diff(confirmed, shown, JSON.parse(paths) as string[][]),
    [confirmed, shown, paths],
  )
  if (!differences[0]) return <Empty>The query shows its confirmed data.</Empty>
  return (
    <List label="Differences" items={differences}>
      {(difference) => <Change {...difference} />}
    </List>
  )
}

export function QueriesTab({ queries }: Snapshot): ReactElement {
  const [hash, setHash] = useState<string>()
  const query = queries.find((one) => one.hash === hash) ?? queries[0]
  if (!query) return <Empty>No query has an optimistic update now.</Empty>
  return (
    <div className="rqd-columns">
      <div className="rqd-column rqd-queries">
        <h3>Query</h3>
        <List label="Queries" items={queries} keyOf={(one) => one.hash}>
          {(one) => (
            <button type="button" aria-pressed={one === query} onClick={() => setHash(one.hash)}>
              <code>{one.name}</code>{' '}
              <span className="rqd-name">
                {one.edits.length} {one.edits.length === 1 ? 'edit' : 'edits'}
                {!one.isWatched && ', not watched'}
              </span>
            </button>
          )}
        </List>
      </div>
      <div className="rqd-column">
        <h3>Confirmed → shown</h3>
        <Differences key={query.hash} {...query} />
      </div>
      <div className="rqd-column">
        <h3>Edits, newest first</h3>
        <List key={query.hash} label="Edits of the query" items={query.edits}>
          {({ edit, reason }) => (
            <>
              <EditLine edit={edit} />
              <Variables mutation={edit.mutation} />
              {reason !== 'shown' && <Verdict reason={reason} />}
            </>
          )}
        </List>
      </div>
    </div>
  )
}
