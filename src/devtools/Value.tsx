import { useState, type ReactElement } from 'react'
import { preview } from './preview.js'

/** A value of up to this length fits any column. */
const SHORT = 40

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
