import { useIsMutating } from '@tanstack/react-query'
import { Check, CloudOff, LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import { DEMO_USERS } from '../../../services/model'
import { currentUser, switchUser } from '../data/session'
import { count } from '../data/words'
import { useOnline } from '../hooks/use-online'
import icon from '../icon.svg'
import { UnsentChanges } from './UnsentChanges'

export function Header(): ReactNode {
  const pending = useIsMutating({ predicate: ({ options }) => options.mutationKey?.[0] !== 'lab' })
  const online = useOnline()

  return (
    <header className="header">
      <img src={icon} alt="" width={30} height={30} />
      <h1>
        Team board <small>a result-query demo</small>
      </h1>
      <output className="sync" data-offline={!online} aria-label="Sync" aria-live="polite">
        {!online ? (
          <>
            <CloudOff /> Offline
          </>
        ) : pending > 0 ? (
          <>
            <LoaderCircle className="spin" /> Saving {count(pending, 'change')}
          </>
        ) : (
          <>
            <Check /> Nothing pending
          </>
        )}
      </output>
      <UnsentChanges />
      <label className="account">
        <span>Account</span>
        <select value={currentUser.id} onChange={(event) => switchUser(event.target.value)}>
          {DEMO_USERS.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </label>
    </header>
  )
}
