import type { ReactNode } from 'react'

const format = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
})

export function Time({ at }: { at: number }): ReactNode {
  return <time dateTime={new Date(at).toISOString()}>{format.format(at)}</time>
}
