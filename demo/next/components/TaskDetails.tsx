'use client'

import { useMutation, useQuery } from '@tanstack/react-query'
import Link from 'next/link'
import { remove, task, vote } from '../data/tasks'
import { explain } from '../data/words'
import { Loading } from './Loading'
import { Notice } from './Notice'
import { Problem } from './Problem'
import { TaskFacts } from './TaskFacts'

export function TaskDetails({ id }: { id: number }) {
  const { data, error } = useQuery(task(id).options)
  const voting = useMutation(vote.options)
  const removing = useMutation(remove.options)

  if (error) {
    switch (error.type) {
      case 'NotFound':
        return <Notice title={`No task ${error.error.id}`}>It may have been deleted.</Notice>
      case 'Forbidden':
        return <Notice title="Private task">{explain(error)}</Notice>
      case 'SignedOut':
        return (
          <Notice title="Signed out">
            <Link href="/sign-in">Sign in</Link> to see this task.
          </Notice>
        )
      case 'Validation':
      case 'Unexpected':
        return <Notice title="Could not load the task">{explain(error)}</Notice>
      default:
        return error satisfies never
    }
  }
  if (!data) return <Loading />

  return (
    <article className="card narrow">
      <TaskFacts task={data} />
      <div className="row">
        <button type="button" className="primary" onClick={() => voting.mutate(id)}>
          Vote
        </button>
        <button type="button" disabled={removing.isPending} onClick={() => removing.mutate(id)}>
          {removing.isPending ? 'Deleting…' : 'Delete'}
        </button>
        <Link href={`/tasks/${id}/plan`}>Edit the plan</Link>
      </div>
      <Problem>{voting.error && explain(voting.error)}</Problem>
      <Problem>{removing.error && explain(removing.error)}</Problem>
    </article>
  )
}
