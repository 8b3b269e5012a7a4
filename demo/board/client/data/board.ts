import { defineRows } from 'result-query'
import type { Column, Task } from '../../../services/model'
import { api } from './api'
import { defineQuery, defineQueryFamily } from './client'

/** `{ columns: [{ id, title, taskCount, tasks: [...] }] }` */
export const board = defineQuery({
  queryKey: ['board'],
  queryFn: ({ signal }) => api.board(signal),
})

export const taskById = defineQueryFamily({
  queryKey: ['tasks', 'detail'],
  queryFn: (id: number, { signal }) => api.get(id, signal),
})

export const columns = defineRows<Column>().in(board, { at: 'columns', order: 'manual' })

/** Every place that shows a task. An edit names the task, and all of these follow. */
export const tasks = defineRows<Task>({ version: 'version' })
  .refers('columnId', columns)
  .in(board, {
    at: 'columns.*.tasks',
    parent: columns,
    order: 'manual',
    count: 'columns.*.taskCount',
  })
  .in(taskById)
