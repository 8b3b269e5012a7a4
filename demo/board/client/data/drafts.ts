import { ok, type Rows } from 'result-query'
import {
  partTitle,
  type Column,
  type NewTask,
  type Parts,
  type Task,
} from '../../../services/model'
import { currentUser } from './session'

/** A row that the server has not numbered yet has a negative id. */
export const isDraft = ({ id }: { id: number }): boolean => id < 0

/** Random, because the outbox keeps drafts over a reload and hands them from tab to tab. */
const draftId = (): number => -Math.ceil(Math.random() * Number.MAX_SAFE_INTEGER)

export function draftColumn(title: string): Column {
  return { id: draftId(), title, status: 'doing', tasks: [], taskCount: 0 }
}

export function draftTask(input: NewTask & Pick<Task, 'columnId' | 'status'>): Task {
  return { ...input, id: draftId(), votes: 0, ownerId: currentUser.id, createdAt: Date.now() }
}

/** Drafts of the two tasks that are to take this one's place. */
export function draftParts({ title, visibility, columnId, status }: Task): Parts {
  const part = (n: 1 | 2) => draftTask({ title: partTitle(title, n), visibility, columnId, status })
  return { first: part(1), second: part(2) }
}

/** What a move's `before` is to the server. A refused draft is no anchor, and no reason to fail. */
export async function savedAnchor<Row>(rows: Rows<Row, number>, before: number | null) {
  if (before === null) return null
  const saved = await rows.whenSaved(before, (id) => ok(id))
  return saved.ok ? saved.data : undefined
}
