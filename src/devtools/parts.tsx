import { createContext, useContext, useState, type ReactElement, type ReactNode } from 'react'
import type { EditInfo, MutationInfo, Reason } from './inspect/Snapshot.js'
import { preview } from './preview.js'
import { REASONS, TONES } from './reasons.js'

// The small pieces that the tabs share.

const PAGE = 25
/** A value of up to this length fits any column. */
const SHORT = 40

/** The time of the snapshot that is shown. */
export const Now = /* @__PURE__ */ createContext(0)

export function Age({ since }: { since: number | undefined }): ReactElement | null {
  const now = useContext(Now)
  if (!since) return null
  const seconds = Math.max(0, Math.floor((now - since) / 1000))
  const text = seconds < 120 ? `${seconds} s` : `${Math.floor(seconds / 60)} min`
  return <span className="rqd-age">{text} ago</span>
}

export function Tag({ tone, children }: { tone: string; children: ReactNode }): ReactElement {
  return <span className={`rqd-tag rqd-${tone}`}>{children}</span>
}

export function Empty({ children }: { children: ReactNode }): ReactElement {
  return <p className="rqd-empty">{children}</p>
}

/** The panel's own sentences, with code between backticks. */
export function Words({ text }: { text: string }): ReactElement {
  const parts = text.split('`')
  return <span>{parts.map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}</span>
}

/** One line of a value. A longer one opens to more of it. */
export function Value({ value }: { value: unknown }): ReactElement {
  const [isOpen, setOpen] = useState(false)
  const short = preview(value, 200)
  if (short.length <= SHORT) return <code className="rqd-value">{short}</code>
  return (
    <button
      type="button"
      className="rqd-value"
      aria-expanded={isOpen}
      onClick={() => setOpen(!isOpen)}
    >
      {isOpen ? preview(value, 5000) : short}
    </button>
  )
}

interface ListProps<Item> {
  label: string
  items: readonly Item[]
  keyOf?: (item: Item) => string
  children: (item: Item) => ReactNode
}

/** Renders a page of items at a time, so that its cost does not grow with the cache. */
export function List<Item>({ label, items, keyOf, children }: ListProps<Item>): ReactElement {
  const [count, setCount] = useState(PAGE)
  const rest = items.length - count
  return (
    <>
      <ul aria-label={label}>
        {items.slice(0, count).map((item, index) => (
          <li key={keyOf?.(item) ?? index}>{children(item)}</li>
        ))}
      </ul>
      {rest > 0 && (
        <button type="button" className="rqd-button rqd-more" onClick={() => setCount(count * 2)}>
          Show {Math.min(rest, count)} more of {rest}
        </button>
      )}
    </>
  )
}

export function Variables({
  mutation,
}: {
  mutation: MutationInfo | undefined
}): ReactElement | null {
  return mutation?.variables === undefined ? null : <Value value={mutation.variables} />
}

export function EditLine({ edit }: { edit: EditInfo }): ReactElement {
  const { label, mutation, state } = edit
  return (
    <div className="rqd-line">
      <strong>{label}</strong> <span className="rqd-name">{mutation.name}</span>{' '}
      <Tag tone={state}>{state}</Tag> <Age since={mutation.calledAt} />
    </div>
  )
}

export function Verdict({
  reason,
  children,
}: {
  reason: Reason
  children?: ReactNode
}): ReactElement {
  const [tone, text] = REASONS[reason]
  return (
    <div className="rqd-verdict">
      <Tag tone={tone}>{TONES[tone]}</Tag>{' '}
      <div>
        {children} <Words text={text} />
      </div>
    </div>
  )
}
