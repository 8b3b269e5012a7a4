import { useIsMutating } from '@tanstack/react-query'
import { CloudOff, LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Task } from '../../../services/model'
import { tasks } from '../data/board'
import { useOnline } from '../hooks/use-online'

/** Says that a task has changes under way, whoever made them: a card, the lab or an earlier page. */
export function PendingNote({ task }: { task: Task }): ReactNode {
  const pending = useIsMutating(tasks.pending(task.id))
  const online = useOnline()
  if (pending === 0) return null

  return (
    <p className="pending">
      {online ? <LoaderCircle className="spin" /> : <CloudOff />}
      {online ? 'Saving' : 'Waiting'}
    </p>
  )
}
