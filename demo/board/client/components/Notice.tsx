import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

type Props = { icon: LucideIcon; title: string; text: string; children?: ReactNode }

export function Notice({ icon: Icon, title, text, children }: Props): ReactNode {
  return (
    <div className="notice" role="alert">
      <span className="notice-icon">
        <Icon />
      </span>
      <div className="notice-text">
        <h2>{title}</h2>
        <p>{text}</p>
      </div>
      {children}
    </div>
  )
}
