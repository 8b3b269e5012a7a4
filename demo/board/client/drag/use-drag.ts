import { move } from '@dnd-kit/helpers'
import type { DragEndEvent, DragOverEvent } from '@dnd-kit/react'
import { useRef, useState } from 'react'
import type { Column } from '../../../services/model'
import { moveColumn } from '../data/column-changes'
import { announce } from '../data/messages'
import { moveTask } from '../data/task-changes'
import { arrange, layoutOf, locate, type Layout } from './layout'

/**
 * While something is dragged, the order is this hook's, so that no teammate's move shifts the cards
 * under the pointer. The drop hands it back to the cache.
 *
 * Call it in the component that calls `useQuery`. The render after the drop then reads the cache,
 * which has the move already. A child would still have the old props, and the card would jump back.
 */
export function useDrag(board: Column[]) {
  const [layout, setLayout] = useState<Layout>()
  // dnd-kit's events can come faster than React renders.
  const drag = useRef<{ from: Layout; to: Layout }>(undefined)

  function onDragStart(): void {
    const from = layoutOf(board)
    drag.current = { from, to: from }
    setLayout(from)
  }

  function onDragOver(event: DragOverEvent): void {
    if (!drag.current) return
    const { source } = event.operation
    const { columns, tasks } = drag.current.to
    const to =
      source?.type === 'column'
        ? { columns: move(columns, event), tasks }
        : { columns, tasks: move(tasks, event) }
    if (to.columns === columns && to.tasks === tasks) return
    drag.current.to = to
    setLayout(to)
    const now = locate(arrange(board, to), source?.id)
    if (now) announce(`Place ${now.index + 1}${now.task ? ` in ${now.column.title}` : ''}.`)
  }

  function onDragEnd({ operation: { source }, canceled }: DragEndEvent): void {
    const ended = drag.current
    drag.current = undefined
    setLayout(undefined)
    if (!ended || canceled) return
    const from = locate(arrange(board, ended.from), source?.id)
    const to = locate(arrange(board, ended.to), source?.id)
    if (!to || (to.column.id === from?.column.id && to.before === from.before)) return

    const { task, column, before } = to
    if (task) void moveTask.execute({ task, to: column.id, before })
    else void moveColumn.execute({ column: { id: column.id, title: column.title }, before })
  }

  const shown = layout ? arrange(board, layout) : board
  return { shown, handlers: { onDragStart, onDragOver, onDragEnd } }
}
