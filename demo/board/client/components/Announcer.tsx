import { useSyncExternalStore, type ReactNode } from 'react'
import { announcement } from '../data/messages'

export function Announcer(): ReactNode {
  const { id, text } = useSyncExternalStore(announcement.subscribe, announcement.get)
  return (
    <output className="visually-hidden" aria-label="Latest change">
      {/* A new node each time, so that the same words twice are read twice. */}
      <span key={id}>{text}</span>
    </output>
  )
}
