import { createContext, useContext, type ReactElement, type ReactNode } from 'react'
import type { EditInfo, MutationInfo, Reason } from './inspect/Snapshot.js'
import { REASONS, TONES } from './reasons.js'
import { Value } from './Value.js'

// The small pieces that the tabs share.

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
