'use client'

import { useActionState } from 'react'
import { echoForm } from '../server/lab-actions'
import { Arrived } from './Arrived'
import { Choice } from './Choice'
import { Field } from './Field'

export function FormLab() {
  const [state, submit, busy] = useActionState(echoForm, null)
  return (
    <form className="card" aria-labelledby="form-lab" action={submit}>
      <h2 id="form-lab">What a handler gets from a form</h2>
      <div className="columns">
        <section className="stack">
          <Field label="author.name" name="author.name" />
          <fieldset className="row">
            <legend>labels</legend>
            <Choice type="checkbox" name="labels" value="bug">
              bug
            </Choice>
            <Choice type="checkbox" name="labels" value="docs">
              docs
            </Choice>
          </fieldset>
          <Choice type="checkbox" name="urgent">
            urgent
          </Choice>
          <Field label="attachment" name="attachment" type="file" />
          <button disabled={busy}>Send</button>
        </section>
        <Arrived label="Input" value={state?.data ?? state?.error} />
      </div>
    </form>
  )
}
