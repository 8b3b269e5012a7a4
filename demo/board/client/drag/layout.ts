import type { Column, Task } from '../../../services/model'
import { columns, tasks } from '../data/board'

/** The order of the columns, and of the tasks in each, by their keys. */
export type Layout = { columns: string[]; tasks: Record<string, string[]> }

// A draft's id changes when it is saved. Its key does not, so it stays mounted, even in mid-drag.
export const columnKey = (column: Column): string => `column-${columns.keyOf(column)}`
export const taskKey = (task: Task): string => `task-${tasks.keyOf(task)}`

export function layoutOf(board: Column[]): Layout {
  return {
    columns: board.map(columnKey),
    tasks: Object.fromEntries(
      board.map((column) => [columnKey(column), column.tasks.map(taskKey)]),
    ),
  }
}

/** Today's rows in the order of `layout`. One that was deleted since is left out. */
export function arrange(board: Column[], layout: Layout): Column[] {
  const columnsByKey = new Map(board.map((column) => [columnKey(column), column]))
  const tasksByKey = new Map(board.flatMap((column) => column.tasks).map((t) => [taskKey(t), t]))
  return layout.columns.flatMap((key) => {
    const column = columnsByKey.get(key)
    const held = layout.tasks[key]?.flatMap((one) => tasksByKey.get(one) ?? []) ?? []
    return column ? { ...column, tasks: held, taskCount: held.length } : []
  })
}

/** The task or column with this key, and where it is. */
export function locate(board: Column[], key: unknown) {
  for (const [index, column] of board.entries()) {
    if (columnKey(column) === key) return { column, index, before: board[index + 1]?.id ?? null }
    const place = column.tasks.findIndex((task) => taskKey(task) === key)
    const task = column.tasks[place]
    if (task) return { column, task, index: place, before: column.tasks[place + 1]?.id ?? null }
  }
  return undefined
}
