import {
  useEffect,
  useId,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from 'react'
import { DraftsTab } from './DraftsTab.js'
import { EditsTab } from './EditsTab.js'
import { ErrorsTab } from './ErrorsTab.js'
import { HeldTab } from './HeldTab.js'
import type { Monitor } from './inspect/monitor.js'
import type { Snapshot } from './inspect/Snapshot.js'
import { OutboxTab } from './OutboxTab.js'
import { Now } from './parts.js'
import { QueriesTab } from './QueriesTab.js'

interface Props {
  monitor: Monitor
  /** They go at the end of the bar. */
  children?: ReactNode
}

const TABS = [
  { title: 'Queries', list: 'queries', Content: QueriesTab },
  { title: 'Edits', list: 'edits', Content: EditsTab },
  { title: 'Held back', list: 'held', Content: HeldTab },
  { title: 'Drafts', list: 'drafts', Content: DraftsTab },
  { title: 'Outbox', list: 'calls', Content: OutboxTab },
  { title: 'Errors', list: 'errors', Content: ErrorsTab },
] as const

/** What a server renders, and so the first render in the browser too. */
const NOTHING: Snapshot = {
  now: 0,
  queries: [],
  edits: [],
  ended: [],
  held: [],
  drafts: [],
  calls: [],
  errors: [],
}

export function Panel({ monitor, children }: Props): ReactElement {
  const [snapshot, setSnapshot] = useState(NOTHING)
  const [chosen, choose] = useState(0)
  const body = useRef<HTMLDivElement>(null)
  const id = useId()
  useEffect(() => monitor.watch(setSnapshot), [monitor])

  function onKeyDown(event: KeyboardEvent): void {
    const { key, currentTarget } = event
    const { length } = TABS
    const next = {
      ArrowLeft: chosen + length - 1,
      ArrowRight: chosen + 1,
      Home: 0,
      End: length - 1,
    }[key]
    if (next === undefined) return
    event.preventDefault()
    choose(next % length)
    currentTarget.parentElement?.querySelectorAll('button')[next % length]?.focus()
  }

  function cancel(callId: string): void {
    // The button that has the focus is about to go.
    body.current?.focus()
    monitor.cancel(callId)
  }

  const { Content } = TABS[chosen]!
  return (
    <section className="rqd-panel" aria-label="result-query devtools">
      <div className="rqd-bar">
        <h2>result-query</h2>
        <div role="tablist" aria-label="Questions">
          {TABS.map(({ title, list }, index) => (
            <button
              key={title}
              type="button"
              role="tab"
              id={`${id}-${index}`}
              aria-controls={id}
              aria-selected={index === chosen}
              tabIndex={index === chosen ? 0 : -1}
              onClick={() => choose(index)}
              onKeyDown={onKeyDown}
            >
              {title} <span className="rqd-count">{snapshot[list].length}</span>
            </button>
          ))}
        </div>
        {children}
      </div>
      <div ref={body} role="tabpanel" id={id} aria-labelledby={`${id}-${chosen}`} tabIndex={0}>
        <Now.Provider value={snapshot.now}>
          <Content {...snapshot} cancel={cancel} />
        </Now.Provider>
      </div>
    </section>
  )
}
