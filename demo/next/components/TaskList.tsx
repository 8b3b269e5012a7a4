'use client'

import { useQuery } from '@tanstack/react-query'
import Link from 'next/link'
import { userName } from '../../services/model'
import { isDraft, taskList } from '../data/tasks'
import { count, explain, STATUS_NAMES } from '../data/words'
import { Loading } from './Loading'
import { Problem } from './Problem'

export function TaskList({ ownerId }: { ownerId?: string }) {
  const { data, error } = useQuery(taskList.options)
  if (!data) return error ? <Problem>{explain(error)}</Problem> : <Loading />

  const tasks = data.filter((task) => !ownerId || task.ownerId === ownerId)
  if (!tasks.length) return <p className="muted">No tasks yet.</p>
  return (
    <ul className="tasks" aria-label="Tasks">
      {tasks.map((task) => (
        <li key={task.id}>
          <span data-status={task.status}>{STATUS_NAMES[task.status]}</span>
          <span className="title">
            {isDraft(task) ? task.title : <Link href={`/tasks/${task.id}`}>{task.title}</Link>}
            {task.visibility === 'private' && <span className="badge">Private</span>}
          </span>
          <span className="muted">
            {isDraft(task) ? 'Saving…' : `${userName(task.ownerId)} · ${count(task.votes, 'vote')}`}
          </span>
        </li>
      ))}
    </ul>
  )
}
