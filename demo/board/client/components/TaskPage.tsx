import { useQuery, useQueryClient } from '@tanstack/react-query'
import { ArrowLeft, Bug } from 'lucide-react'
import type { ReactNode } from 'react'
import { ErrorBoundary, type FallbackProps } from 'react-error-boundary'
import { isErrorOf } from 'result-query'
import { Link } from 'wouter'
import { board, taskById } from '../data/board'
import { ErrorView } from './ErrorView'
import { Loading } from './Loading'
import { Notice } from './Notice'
import { TaskDetails } from './TaskDetails'

export function TaskPage({ id }: { id: number }): ReactNode {
  const client = useQueryClient()
  // The boundary keeps the error. Left in the cache too, it would be thrown again with no refetch.
  const forget = (): void => client.removeQueries({ queryKey: taskById(id).queryKey })

  return (
    <div className="task-page">
      <Link href="/" className="back">
        <ArrowLeft /> Back to the board
      </Link>
      <ErrorBoundary FallbackComponent={Fallback} onError={forget}>
        <LoadedTask id={id} />
      </ErrorBoundary>
    </div>
  )
}

function LoadedTask({ id }: { id: number }): ReactNode {
  const columns = useQuery(board.with({ refetchOnMount: false }).options).data?.columns ?? []
  // The board's copy stands in while the task loads, and for as long as there is no connection.
  const card = columns.flatMap(({ tasks }) => tasks).find((task) => task.id === id)
  const { data: task = card } = useQuery(
    taskById(id).with({ throwOnError: ({ type }) => !card || type !== 'Network' }).options,
  )
  return task ? (
    <TaskDetails task={task} columns={columns} />
  ) : (
    <Loading what="the task" blocks={1} />
  )
}

/** A boundary catches anything. `isErrorOf` gives the query's own errors their type back. */
function Fallback({ error, resetErrorBoundary }: FallbackProps): ReactNode {
  const retry = (): void => resetErrorBoundary()
  if (isErrorOf(error, taskById)) return <ErrorView error={error} onRetry={retry} />

  return (
    <Notice icon={Bug} title="This task can’t be shown" text="The page ran into a bug.">
      <button type="button" className="button" onClick={retry}>
        Try again
      </button>
    </Notice>
  )
}
