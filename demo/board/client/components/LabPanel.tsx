import { useMutation, useQuery } from '@tanstack/react-query'
import { Ban, MailX, ServerCrash, Unplug, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { MAX_DELAY_MS } from '../../contract'
import type { Fault } from '../../server/lab'
import { changeLab, dropFeeds, labSettings } from '../data/lab'
import { reportFailure } from '../data/messages'
import { setOffline } from '../data/offline-switch'
import { currentUser } from '../data/session'
import { useOnline } from '../hooks/use-online'
import { BurstButton } from './BurstButton'

const FAULTS: { fault: Fault; name: string; icon: LucideIcon }[] = [
  { fault: 'refuse', name: 'Refuse', icon: Ban },
  { fault: 'crash', name: 'Crash', icon: ServerCrash },
  { fault: 'drop', name: 'Drop', icon: Unplug },
  { fault: 'lose', name: 'Lose reply', icon: MailX },
]

// Of the sample tasks, 9 is private to Design and 10 to Backend.
const SOMEONE_ELSES_TASK = currentUser.id === 'backend' ? 9 : 10

export function LabPanel(): ReactNode {
  const online = useOnline()
  const { data: lab } = useQuery(labSettings.options)
  const { mutate: change } = useMutation(
    changeLab.with({
      onError: ({ error }) => reportFailure('change the server’s settings', error),
    }).options,
  )
  const { mutate: cutFeed } = useMutation(
    dropFeeds.with({
      onError: ({ error }) => reportFailure('cut the live feed', error),
    }).options,
  )
  const delay = `${((lab?.delayMs ?? 0) / 1000).toFixed(2)} s`

  return (
    <aside className="panel lab" aria-label="Failure lab">
      <header>
        <h2>Failure lab</h2>
      </header>
      <p className="muted">Slow the server down or break it, then use the board.</p>

      <label className="setting">
        Server delay <b aria-hidden>{delay}</b>
        <input
          type="range"
          max={MAX_DELAY_MS}
          step={250}
          value={lab?.delayMs ?? 0}
          aria-valuetext={delay}
          disabled={!lab}
          onChange={(event) => change({ delayMs: event.target.valueAsNumber })}
        />
      </label>

      <fieldset disabled={!lab}>
        <legend>The next request</legend>
        {FAULTS.map(({ fault, name, icon: Icon }) => (
          <button
            key={fault}
            type="button"
            className="button"
            aria-pressed={lab?.next === fault}
            onClick={() => change({ next: lab?.next === fault ? null : fault })}
          >
            <Icon /> {name}
          </button>
        ))}
        <p className="muted">
          A refused change goes back. After the others, the outbox sends it again.
        </p>
      </fieldset>

      <label className="setting">
        Offline
        <input
          type="checkbox"
          role="switch"
          checked={!online}
          aria-checked={!online}
          onChange={(event) => setOffline(event.target.checked)}
        />
      </label>

      <div className="experiments">
        <BurstButton />
        <button type="button" className="button" onClick={() => cutFeed()}>
          <Unplug /> Cut the live feed
        </button>
      </div>

      <p className="muted">
        Or open <Link href="/tasks/0">a missing task</Link> or{' '}
        <Link href={`/tasks/${SOMEONE_ELSES_TASK}`}>a teammate’s private one</Link>.
      </p>
    </aside>
  )
}
