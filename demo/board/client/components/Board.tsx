import { useQuery } from '@tanstack/react-query'
import { RefreshCw } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { board } from '../data/board'
import { addColumn } from '../data/column-changes'
import { draftColumn } from '../data/drafts'
import { useDrag } from '../drag/use-drag'
import { useKeepFocus } from '../hooks/use-keep-focus'
import { AddForm } from './AddForm'
import { Columns } from './Columns'
import { ErrorView } from './ErrorView'
import { IconButton } from './IconButton'
import { Loading } from './Loading'

export function Board(): ReactNode {
  const { data, error, isPending, isFetching, refetch } = useQuery(board.options)
  const drag = useDrag(data?.columns ?? [])
  const root = useRef<HTMLDivElement>(null)
  useKeepFocus(root)

  return (
    <div className="board" ref={root}>
      <div className="toolbar">
        <p className="muted">Drag cards and columns, or press Space on a handle.</p>
        <AddForm
          label="New column"
          action="Add a column"
          onAdd={(title) => addColumn.execute({ column: draftColumn(title) })}
        />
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
      {data && <Columns {...drag} />}
    </div>
  )
}
