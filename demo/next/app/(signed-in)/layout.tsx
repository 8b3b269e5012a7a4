import { HydrationBoundary } from '@tanstack/react-query'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { dehydrateWithErrors } from 'result-query'
import { Notice } from '../../components/Notice'
import { Totals } from '../../components/Totals'
import { getQueryClient } from '../../data/client'
import { taskList } from '../../data/tasks'
import { me } from '../../data/users'
import { explain } from '../../data/words'
import { signOut } from '../../server/user-actions'

export default async function SignedInLayout({ children }: { children: ReactNode }) {
  const [user] = await Promise.all([me.fetch(), taskList.fetch()])
  if (!user.ok) {
    return (
      <main>
        <Notice title="Could not load your account">{explain(user.error)}</Notice>
      </main>
    )
  }

  return (
    <HydrationBoundary state={dehydrateWithErrors(getQueryClient())}>
      <header>
        <nav aria-label="Pages">
          <Link href="/" className="brand">
            Team tasks
          </Link>
          <Link href="/lab">Lab</Link>
        </nav>
        <Totals />
        <form action={signOut} className="row">
          <span>{`Signed in as ${user.data.name}`}</span>
          <button>Sign out</button>
        </form>
      </header>
      <main>{children}</main>
    </HydrationBoundary>
  )
}
