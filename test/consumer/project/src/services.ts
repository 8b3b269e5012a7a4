import {
  combine,
  defineErrors,
  err,
  fetchResult,
  fromUnion,
  map,
  ok,
  partition,
  toResult,
  tryAsync,
  trySync,
  type InferErrors,
  type Result,
} from 'result-query/result'

export type Task = { id: string; title: string }

export const TaskError = defineErrors({
  NotFound: (id: string) => ({ message: `No task ${id}`, id }),
  Forbidden: () => ({ message: 'Not your task' }),
})
export type TaskError = InferErrors<typeof TaskError>

export const get = async (id: string): Promise<Result<Task, TaskError>> =>
  id === '1' ? ok({ id, title: 'Write' }) : TaskError.NotFound(id)

// These leave their types to inference, so the compiler has to name each in a declaration.
export const title = (id: string) => map(get(id), (task) => task.title)
export const parse = (text: string) => trySync({ try: () => new URL(text) })
export const read = (file: Blob) =>
  tryAsync({ try: () => file.text(), catch: () => err('Unreadable') })
export const both = async () => combine({ first: await get('1'), second: await title('2') })
export const each = async (ids: string[]) => partition(await Promise.all(ids.map(get)))
export const foreign = (value: { ok: true; value: Task } | { ok: false; error: 'Gone' }) =>
  toResult(value)
export const union = (value: Task | RangeError) =>
  fromUnion(value, (given) => given instanceof RangeError)
export const download = (url: string) => fetchResult(url)
