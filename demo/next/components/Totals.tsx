'use client'

import { useQuery } from '@tanstack/react-query'
import { taskList } from '../data/tasks'
import { count } from '../data/words'

export function Totals() {
  const { data: tasks } = useQuery(taskList.options)
  if (!tasks) return null
  const votes = tasks.reduce((sum, task) => sum + task.votes, 0)
  return (
    <output className="muted" aria-label="Totals">
      {`${count(tasks.length, 'task')}, ${count(votes, 'vote')}`}
    </output>
  )
}
