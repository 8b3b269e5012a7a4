import { ArrowRight, Pencil, Plus, ThumbsUp, Trash2, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { userName, type Activity } from '../../../services/model'
import { describeChange } from '../data/words'
import { Time } from './Time'

const ICONS: Record<Activity['kind'], LucideIcon> = {
  added: Plus,
  renamed: Pencil,
  moved: ArrowRight,
  voted: ThumbsUp,
  deleted: Trash2,
}

export function ActivityList({ changes }: { changes: readonly Activity[] }): ReactNode {
  return (
    <ol className="changes">
      {changes.map((change) => {
        const Icon = ICONS[change.kind]
        return (
          <li key={change.id}>
            <span className="tag" data-user={change.actorId}>
              <Icon />
            </span>
            <p>
              <b>{userName(change.actorId)}</b> {describeChange(change)}
            </p>
            <Time at={change.at} />
          </li>
        )
      })}
    </ol>
  )
}
