'use client'

import { useQueryClient } from '@tanstack/react-query'
import { useActionState, useEffect } from 'react'
import { fieldErrors } from 'result-query'
import { DEMO_USERS } from '../../services/model'
import { explain } from '../data/words'
import { signIn } from '../server/user-actions'
import { Choice } from './Choice'
import { Field } from './Field'
import { Problem } from './Problem'

export function SignInForm() {
  const [state, submit, busy] = useActionState(signIn, null)
  const client = useQueryClient()

  // The tab's cache outlives a session, and the next user must not find the last one's tasks in it.
  useEffect(() => client.clear(), [client])

  const error = state?.error
  const fields = fieldErrors(error)
  return (
    <form className="card" action={submit}>
      <h1>Sign in to Team tasks</h1>
      <p className="muted">
        Every role’s password is <code>demo</code>. A refused form keeps the role, and never gets
        the password back.
      </p>
      <fieldset className="row">
        <legend>Role</legend>
        {DEMO_USERS.map(({ id, name }) => (
          <Choice key={id} name="role" value={id} defaultChecked={state?.values?.role === id}>
            {name}
          </Choice>
        ))}
      </fieldset>
      <Problem>{fields.role?.[0]}</Problem>
      <Field
        label="Password"
        name="password"
        type="password"
        autoComplete="off"
        problem={fields.password?.[0]}
      />
      <Problem>{error?.type === 'Unexpected' && explain(error)}</Problem>
      <button className="primary" disabled={busy}>
        Sign in
      </button>
    </form>
  )
}
