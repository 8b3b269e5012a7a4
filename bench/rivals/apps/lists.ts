import type { Task } from '../app.ts'

export const changed = (tasks: Task[], id: string, change: (task: Task) => Partial<Task>): Task[] =>
  tasks.map((task) => (task.id === id ? { ...task, ...change(task) } : task))

export const without = (tasks: Task[], id: string): Task[] => tasks.filter((task) => task.id !== id)

/** Adds a pushed task, or puts it in place of an older version. */
export const withPushed = (tasks: Task[], pushed: Task): Task[] =>
  tasks.some(({ id }) => id === pushed.id)
    ? changed(tasks, pushed.id, (task) => (task.version < pushed.version ? pushed : task))
    : [...tasks, pushed]
