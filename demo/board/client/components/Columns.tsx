import { DragDropProvider } from '@dnd-kit/react'
import type { ReactNode } from 'react'
import { columnKey } from '../drag/layout'
import { plugins } from '../drag/settings'
import type { useDrag } from '../drag/use-drag'
import { ColumnView } from './ColumnView'

export function Columns({ shown, handlers }: ReturnType<typeof useDrag>): ReactNode {
  return (
    <DragDropProvider plugins={plugins} {...handlers}>
      <div className="columns">
        {shown.map((column, index) => (
          <ColumnView
            key={columnKey(column)}
            column={column}
            index={index}
            neighbours={{ back: shown[index - 1], forward: shown[index + 1] }}
          />
        ))}
      </div>
    </DragDropProvider>
  )
}
