import { patch } from 'result-query'
import { COLUMN_OF, type Task } from '../../services/model'
import { addTask, deleteTask, getTask, listTasks, voteForTask } from '../server/task-actions'
import { defineMutation, defineQuery } from './client'

export const taskList = defineQuery({ queryKey: ['tasks', 'list'], queryFn: () => listTasks() })

export const task = (id: number) =>
  defineQuery({ queryKey: ['tasks', id], queryFn: () => getTask(id) })

let lastDraftId = 0

/** A row that the server has not saved yet. */
export const isDraft = ({ id }: Task): boolean => id < 0

export const add = defineMutation({
  mutationFn: addTask,
  optimistic: ({ title, visibility = 'team' }) => {
    const id = --lastDraftId
    const draft: Task = {
      id,
      title,
      visibility,
      columnId: COLUMN_OF.todo,
      status: 'todo',
      votes: 0,
      ownerId: '',
      createdAt: 0,
    }
    return [
      patch(taskList, (tasks) => [...tasks, draft], {
        confirm: (tasks, saved) => [...tasks, saved],
      }),
    ]
  },
})

const withVote = (voted: Task): Task => ({ ...voted, votes: voted.votes + 1 })

export const vote = defineMutation({
  mutationFn: voteForTask,
  optimistic: (id) => [
    patch(task(id), withVote),
    patch(taskList, (tasks) => tasks.map((each) => (each.id === id ? withVote(each) : each))),
  ],
})

export const remove = defineMutation({
  mutationFn: deleteTask,
  optimistic: (id) => [patch(taskList, (tasks) => tasks.filter((each) => each.id !== id))],
})
