import type { Metadata } from 'next'
import Link from 'next/link'
import { ActionLab } from '../../../components/ActionLab'
import { FormLab } from '../../../components/FormLab'

export const metadata: Metadata = { title: 'Lab' }

const PAGES = [
  ['/tasks/999', 'A prefetched NotFound'],
  ['/lab/prefetched', 'Prefetched errors that hold a secret'],
  ['/team/nobody', 'notFound() from a queryFn'],
  ['/lab/streamed/1', 'A streamed query'],
  ['/lab/streamed/999', 'A streamed query that fails'],
  ['/lab/devtools', 'The devtools panel'],
] as const

export default function LabPage() {
  return (
    <>
      <h1>Lab</h1>
      <p className="muted">
        Each error here holds a secret on the server. See what reaches the browser, and find an
        Unexpected’s id in the server’s log.
      </p>
      <ActionLab />
      <FormLab />
      <nav className="card" aria-labelledby="rendering">
        <h2 id="rendering">Server rendering</h2>
        {PAGES.map(([href, label]) => (
          <Link key={href} href={href}>
            {label}
          </Link>
        ))}
      </nav>
    </>
  )
}
