import { ArrowRight, Pencil, Plus, ThumbsUp, Trash2, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { userName, type Activity } from '../../../services/model'
import { Time } from './Time'

const KINDS: Record<Activity['kind'], { Icon: LucideIcon; verb: string }> = {
  added: { Icon: Plus, verb: 'added' },
  renamed: { Icon: Pencil, verb: 'renamed a task to' },
  moved: { Icon: ArrowRight, verb: 'moved' },
  voted: { Icon: ThumbsUp, verb: 'voted for' },
  deleted: { Icon: Trash2, verb: 'deleted' },
}

export function ActivityList({ changes }: { changes: readonly Activity[] }): ReactNode {
  return (
    <ol className="changes">
      {changes.map((change) => {
        const { Icon, verb } = KINDS[change.kind]
        return (
          <li key={change.id}>
            <span className="tag" data-user={change.actorId}>
              <Icon />
            </span>
            <p>
              <b>{userName(change.actorId)}</b> {verb} “<bdi>{change.title}</bdi>”
              {change.kind === 'moved' && ` to ${change.columnTitle}`}
            </p>
            <Time at={change.at} />
          </li>
        )
      })}
    </ol>
  )
}
