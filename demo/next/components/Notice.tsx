import Link from 'next/link'
import type { ReactNode } from 'react'

export function Notice({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className="card notice">
      <h1>{title}</h1>
      <p>{children}</p>
      <Link href="/">Back to the tasks</Link>
    </section>
  )
}
