'use client'

import { useMutation } from '@tanstack/react-query'
import { useState, type SyntheticEvent } from 'react'
import { add } from '../data/tasks'
import { explain } from '../data/words'
import { Problem } from './Problem'

export function QuickAdd() {
  const [title, setTitle] = useState('')
  const [refusal, setRefusal] = useState('')
  const { mutate } = useMutation({
    ...add.options,
    // The hook's `error` is the latest call's only, and these calls overlap.
    onError: (error, refused) => {
      setRefusal(explain(error))
      setTitle((typed) => typed || refused.title)
    },
  })

  function submit(event: SyntheticEvent) {
    event.preventDefault()
    setRefusal('')
    setTitle('')
    mutate({ title })
  }

  return (
    <form className="card" aria-labelledby="quick-add" onSubmit={submit}>
      <h2 id="quick-add">
        Quick add <code>useMutation</code>
      </h2>
      <p className="muted">The row shows at once. Repeat a title to see it taken back.</p>
      <div className="row">
        <input
          aria-label="Title"
          required
          value={title}
          onChange={(event) => setTitle(event.target.value)}
        />
        <button className="primary">Add</button>
      </div>
      <Problem>{refusal}</Problem>
    </form>
  )
}
