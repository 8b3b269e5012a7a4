import { useIsMutating } from '@tanstack/react-query'
import { Check, CloudOff, LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import { DEMO_USERS } from '../../../services/model'
import { currentUser, switchUser } from '../data/session'
import { count } from '../data/words'
import { useLeaveWarning } from '../hooks/use-leave-warning'
import { useOnline } from '../hooks/use-online'
import icon from '../icon.svg'

export function Header(): ReactNode {
  const pending = useIsMutating({ mutationKey: ['tasks'] })
  const online = useOnline()
  // Waiting changes survive a reload but not the tab, and a page cannot tell which is coming.
  useLeaveWarning(pending > 0)

  return (
    <header className="header">
      <img src={icon} alt="" width={30} height={30} />
      <h1>
        Team board <small>a result-query demo</small>
      </h1>
      <output className="sync" data-offline={!online} aria-label="Sync" aria-live="polite">
        {!online ? (
          <>
            <CloudOff /> Offline{pending > 0 && `, ${count(pending, 'change')} waiting`}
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
      <label className="account">
        <span>Account</span>
        {/* Switching drops what this account has stored, so its changes are sent first. */}
        <select
          value={currentUser.id}
          disabled={pending > 0}
          onChange={(event) => switchUser(event.target.value)}
        >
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
