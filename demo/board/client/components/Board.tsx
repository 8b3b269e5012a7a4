import { useQuery } from '@tanstack/react-query'
import { RefreshCw } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { STATUSES } from '../../../services/model'
import { taskList } from '../data/tasks'
import { useKeepFocus } from '../hooks/use-keep-focus'
import { AddTaskForm } from './AddTaskForm'
import { Column } from './Column'
import { ErrorView } from './ErrorView'
import { IconButton } from './IconButton'
import { Loading } from './Loading'

export function Board(): ReactNode {
  const { data: tasks, error, isPending, isFetching, refetch } = useQuery(taskList.options)
  const board = useRef<HTMLDivElement>(null)
  useKeepFocus(board)

  return (
    <div className="board" ref={board}>
      <div className="toolbar">
        <AddTaskForm />
        <IconButton
          icon={RefreshCw}
          label="Reload the board"
          data-busy={isFetching}
          onClick={() => void refetch()}
        />
      </div>
      {/* A failed refetch keeps its data, so the error goes above the board and not in its place. */}
      {error && <ErrorView error={error} onRetry={() => void refetch()} />}
      {isPending && <Loading what="the board" blocks={3} />}
      {tasks && (
        <div className="columns">
          {STATUSES.map((status) => (
            <Column
              key={status}
              status={status}
              cards={tasks.filter((task) => task.status === status)}
            />
          ))}
        </div>
      )}
    </div>
  )
}
