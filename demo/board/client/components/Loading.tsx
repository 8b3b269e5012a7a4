import { CloudOff } from 'lucide-react'
import type { ReactNode } from 'react'
import { useOnline } from '../hooks/use-online'
import { Notice } from './Notice'

type Props = { what: string; blocks: number }

export function Loading({ what, blocks }: Props): ReactNode {
  const online = useOnline()
  if (!online) {
    return <Notice icon={CloudOff} title="You’re offline" text={`Go online to load ${what}.`} />
  }
  return (
    <output className="skeleton">
      <span className="visually-hidden">Loading {what}</span>
      {Array.from({ length: blocks }, (_, index) => (
        <i key={index} />
      ))}
    </output>
  )
}
