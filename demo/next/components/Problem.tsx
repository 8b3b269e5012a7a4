import type { ReactNode } from 'react'

export function Problem({ id, children }: { id?: string; children: ReactNode }) {
  if (!children) return null
  return (
    <p id={id} role="alert" className="problem">
      {children}
    </p>
  )
}
