// Says what may be on screen. It sees only what the user did and what the server decided.
import type { Fields, Task } from './app.ts'

/** A task is named by its title, which never changes: the user does not see ids. */
export type Edit = { title: string } & (
  | { kind: 'add' | 'vote' | 'remove' }
  | { kind: 'update'; fields: Fields }
)

export type Visible = Pick<Task, 'title' | 'note' | 'owner' | 'votes'>

type Span = [from: number, until: number]

/** An edit, with when it may be on screen and when it must be. */
export interface Change {
  edit: Edit
  may: Span
  must: Span
}

/** What React has committed, from a time on. */
export interface Frame {
  at: number
  tasks: readonly Visible[]
}

export const blank = (title: string): Visible => ({ title, note: '', owner: '', votes: 0 })

/** The order of rows is not judged. */
export const textOf = (tasks: readonly Visible[]): string =>
  tasks
    .map(({ title, note, owner, votes }) => `${title}/${note}/${owner}/${votes}`)
    .sort()
    .join(' ')

function apply(tasks: readonly Visible[], edit: Edit): readonly Visible[] {
  if (edit.kind === 'add') return [...tasks, blank(edit.title)]
  return tasks.flatMap((task) => {
    if (task.title !== edit.title) return task
    if (edit.kind === 'update') return { ...task, ...edit.fields }
    return edit.kind === 'vote' ? { ...task, votes: task.votes + 1 } : []
  })
}

/** Every screen that is right at a time. `changes` are in the order in which they were made. */
export function rightScreens(start: readonly Visible[], changes: Change[], at: number): string[] {
  const isNow = ([from, until]: Span): boolean => from <= at && at < until
  let screens = [start]
  for (const { edit, may, must } of changes) {
    if (!isNow(may)) continue
    const applied = screens.map((tasks) => apply(tasks, edit))
    screens = isNow(must) ? applied : [...screens, ...applied]
  }
  return screens.map(textOf)
}

/** How long a library has to catch up with an event: one frame. */
export const FRAME = 20

/** The first time at which the screen is wrong. It is looked at once in each frame, at its end. */
export function firstWrong(
  start: readonly Visible[],
  changes: Change[],
  frames: Frame[],
): number | undefined {
  const events = [
    ...frames.map(({ at }) => at),
    ...changes.flatMap(({ may, must }) => [...may, ...must]),
  ]
  const ends = events.filter(Number.isFinite).map((at) => at - (at % FRAME) + FRAME - 1)
  return [...new Set(ends)]
    .sort((a, b) => a - b)
    .find((at) => {
      const shown = frames.findLast((frame) => frame.at <= at)?.tasks ?? []
      return !rightScreens(start, changes, at).includes(textOf(shown))
    })
}
