import { Zap } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { toast } from 'sonner'
import { BURST_SIZE, fireBurst } from '../data/lab'
import { reportFailure } from '../data/messages'
import { pickTask } from '../data/mishaps'

export function BurstButton(): ReactNode {
  const [busy, setBusy] = useState(false)
  const [saved, setSaved] = useState(0)

  async function fire(): Promise<void> {
    if (busy) return
    setBusy(true)
    setSaved(0)
    await burstOnFirstTask(() => setSaved((before) => before + 1))
    setBusy(false)
  }

  return (
    <button type="button" className="button" aria-disabled={busy} onClick={() => void fire()}>
      <Zap />{' '}
      {busy
        ? `${saved} of ${BURST_SIZE} votes saved…`
        : `Fire ${BURST_SIZE} votes, refuse every third`}
    </button>
  )
}

async function burstOnFirstTask(onSaved: () => void): Promise<void> {
  const task = await pickTask()
  if (!task) return

  const burst = await fireBurst(task, onSaved)
  if (!burst.ok) return reportFailure('fire the burst', burst.error)
  const { saved, failed } = burst.data
  toast.info(`${saved} of ${BURST_SIZE} votes for “${task.title}” were saved`, {
    description: `The other ${failed} failed, and only those went back.`,
  })
}
