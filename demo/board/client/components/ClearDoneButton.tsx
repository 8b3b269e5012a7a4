import { useState, type ReactNode } from 'react'
import { toast } from 'sonner'
import { clearDone } from '../data/clear-done'
import { reportFailure } from '../data/messages'
import { count } from '../data/words'

export function ClearDoneButton(): ReactNode {
  const [busy, setBusy] = useState(false)

  async function clear(): Promise<void> {
    if (busy) return
    setBusy(true)
    const result = await clearDone()
    setBusy(false)
    if (!result.ok) return reportFailure('clear the finished tasks', result.error)

    const { deleted, kept } = result.data
    if (kept > 0) toast.warning(`Deleted ${deleted} of ${count(deleted + kept, 'finished task')}`)
    else if (deleted > 0) toast.success(`Deleted ${count(deleted, 'finished task')}`)
    else toast.info('There are no finished tasks')
  }

  return (
    <button type="button" className="text-button" aria-disabled={busy} onClick={() => void clear()}>
      {busy ? 'Clearing…' : 'Clear done'}
    </button>
  )
}
