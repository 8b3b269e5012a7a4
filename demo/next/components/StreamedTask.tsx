'use client'

import { useSuspenseQuery } from '@tanstack/react-query'
import { slowTask } from '../data/lab'
import { TaskFacts } from './TaskFacts'

export function StreamedTask({ id }: { id: number }) {
  const { data } = useSuspenseQuery(slowTask(id).options)
  return (
    <article className="card narrow">
      <TaskFacts task={data} />
    </article>
  )
}
