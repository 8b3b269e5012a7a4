'use client'

import { useMutation } from '@tanstack/react-query'
import { useActionState, useState, useTransition } from 'react'
import { FAULT_LABELS, faultSchema, type Fault } from '../data/faults'
import { failingMutation } from '../data/lab'
import { failOnPurpose } from '../server/lab-actions'
import { Arrived } from './Arrived'
import { Choice } from './Choice'

export function ActionLab() {
  const [state, submit, submitting] = useActionState(failOnPurpose, null)
  const [fault, setFault] = useState<Fault>(faultSchema.catch('throw').parse(state?.values?.fault))
  const mutation = useMutation(failingMutation.options)
  const [executed, setExecuted] = useState<unknown>()
  const [executing, startTransition] = useTransition()

  function execute() {
    // `execute` rejects for `notFound()`, and a transition is what takes a rejection to React.
    startTransition(async () => {
      const { data, error } = await failingMutation.execute({ fault })
      setExecuted(error ?? data)
    })
  }

  return (
    <form className="card" aria-labelledby="action-lab" action={submit}>
      <h2 id="action-lab">An action that fails</h2>
      <fieldset className="row">
        <legend>The handler should</legend>
        {faultSchema.options.map((each) => (
          <Choice
            key={each}
            name="fault"
            value={each}
            defaultChecked={each === fault}
            onClick={() => setFault(each)}
          >
            {FAULT_LABELS[each]}
          </Choice>
        ))}
      </fieldset>
      <div className="columns">
        <div>
          <button
            type="button"
            disabled={mutation.isPending}
            onClick={() => mutation.mutate({ fault })}
          >
            useMutation
          </button>
          <Arrived label="useMutation" value={mutation.error?.error ?? mutation.data} />
        </div>
        <div>
          <button type="button" disabled={executing} onClick={execute}>
            execute
          </button>
          <Arrived label="execute" value={executed} />
        </div>
        <div>
          <button disabled={submitting}>useActionState</button>
          <Arrived label="useActionState" value={state?.error ?? state?.data} />
        </div>
      </div>
    </form>
  )
}
