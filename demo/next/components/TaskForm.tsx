'use client'

import { useQueryClient } from '@tanstack/react-query'
import { useActionState, useEffect } from 'react'
import { fieldErrors } from 'result-query'
import { taskList } from '../data/tasks'
import { explain } from '../data/words'
import { addTask } from '../server/task-actions'
import { Choice } from './Choice'
import { Field } from './Field'
import { Problem } from './Problem'

export function TaskForm() {
  const [state, submit, busy] = useActionState(addTask, null)
  const client = useQueryClient()

  // A form's action does not go through the cache.
  useEffect(() => {
    if (state?.ok) void client.invalidateQueries({ queryKey: taskList.queryKey })
  }, [client, state])

  const error = state?.error
  const titleProblem =
    error?.type === 'DuplicateTitle' ? explain(error) : fieldErrors(error).title?.[0]
  const isPrivate = state?.values?.visibility === 'private'

  return (
    <form className="card" aria-labelledby="new-task" action={submit}>
      <h2 id="new-task">
        New task <code>useActionState</code>
      </h2>
      <p className="muted">Keeps what you typed, and works with JavaScript off.</p>
      <Field
        label="Title"
        name="title"
        defaultValue={state?.values?.title}
        problem={titleProblem}
      />
      <fieldset className="row">
        <legend>Visible to</legend>
        <Choice name="visibility" value="team" defaultChecked={!isPrivate}>
          The team
        </Choice>
        <Choice name="visibility" value="private" defaultChecked={isPrivate}>
          Only me
        </Choice>
      </fieldset>
      <Problem>{error && !titleProblem && explain(error)}</Problem>
      <div className="row">
        <button className="primary" disabled={busy}>
          Create
        </button>
        <output>{state?.ok && `Created “${state.data.title}”.`}</output>
      </div>
    </form>
  )
}
