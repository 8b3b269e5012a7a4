import { useQuery } from '@tanstack/react-query'
import { ArrowLeft } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { taskDetail } from '../data/tasks'
import { ErrorView } from './ErrorView'
import { Loading } from './Loading'
import { TaskDetails } from './TaskDetails'

export function TaskPage({ id }: { id: number }): ReactNode {
  const { data: task, error, refetch } = useQuery(taskDetail(id).options)

  return (
    <div className="task-page">
      <Link href="/" className="back">
        <ArrowLeft /> Back to the board
      </Link>
      {error ? (
        <ErrorView error={error} onRetry={() => void refetch()} />
      ) : task ? (
        <TaskDetails task={task} />
      ) : (
        <Loading what="the task" blocks={1} />
      )}
    </div>
  )
}
