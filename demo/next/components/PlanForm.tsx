'use client'

import { useActionState, useState } from 'react'
import { fieldErrors } from 'result-query'
import type { BoundAction } from 'result-query/server'
import { DEMO_USERS } from '../../services/model'
import type { Plan } from '../../services/plans'
import { valuesOf, type PlanValues } from '../data/plan-values'
import { explain, type AppError } from '../data/words'
import { Choice } from './Choice'
import { Field } from './Field'
import { PlanSteps } from './PlanSteps'
import { Problem } from './Problem'

type Props = { plan: Plan; save: BoundAction<Plan, AppError, PlanValues> }

export function PlanForm({ plan, save }: Props) {
  const [state, submit, busy] = useActionState(save, null)
  const values = state?.values ?? valuesOf(state?.data ?? plan)
  const problems = fieldErrors(state?.error)

  // React does not follow a select's `defaultValue`, so each answer gets new controls through a key.
  const [answer, setAnswer] = useState({ state, key: 0 })
  if (answer.state !== state) setAnswer({ state, key: answer.key + 1 })

  return (
    <form className="stack" aria-label="Plan" action={submit}>
      <div className="columns">
        <Field
          label="Hours"
          name="hours"
          inputMode="decimal"
          defaultValue={values.hours}
          problem={problems.hours?.[0]}
        />
        <Field
          label="Due (optional)"
          name="due"
          type="date"
          defaultValue={values.due}
          problem={problems.due?.[0]}
        />
      </div>
      <Choice type="checkbox" name="urgent" defaultChecked={!!values.urgent}>
        Urgent
      </Choice>
      <div className="stack" key={answer.key}>
        <div className="field">
          <label htmlFor="reviewers">Reviewers</label>
          <select
            id="reviewers"
            name="reviewers"
            multiple
            size={DEMO_USERS.length}
            defaultValue={[values.reviewers ?? []].flat()}
            aria-invalid={!!problems.reviewers}
            aria-describedby={problems.reviewers && 'reviewers-problem'}
          >
            {DEMO_USERS.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
          <Problem id="reviewers-problem">{problems.reviewers?.[0]}</Problem>
        </div>
        <PlanSteps steps={values.steps ?? []} problems={problems} />
      </div>
      <Problem>{state?.error && state.error.type !== 'Validation' && explain(state.error)}</Problem>
      <div className="row">
        <button className="primary" disabled={busy}>
          Save
        </button>
        <output>{state && (state.ok ? 'Saved.' : 'Not saved.')}</output>
      </div>
    </form>
  )
}
