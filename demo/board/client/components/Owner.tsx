import { Lock } from 'lucide-react'
import type { ReactNode } from 'react'
import { userName, type Task } from '../../../services/model'

export function Owner({ task }: { task: Task }): ReactNode {
  return (
    <p className="tags">
      <span className="tag" data-user={task.ownerId}>
        {userName(task.ownerId)}
      </span>
      {task.visibility === 'private' && (
        <span className="tag">
          <Lock /> Private
        </span>
      )}
    </p>
  )
}
