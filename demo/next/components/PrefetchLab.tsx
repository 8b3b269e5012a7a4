'use client'

import { useQuery } from '@tanstack/react-query'
import { failingQuery, refusedQuery } from '../data/lab'
import { Arrived } from './Arrived'

export function PrefetchLab() {
  const refused = useQuery(refusedQuery.options)
  const failing = useQuery(failingQuery.options)
  return (
    <div className="columns">
      <section className="card">
        <h2>A declared error</h2>
        <p className="muted">It came in the first HTML, without its cause.</p>
        <Arrived label="Declared" value={refused.error?.error} />
      </section>
      <section className="card">
        <h2>A throw</h2>
        <p className="muted">It stayed on the server, so the browser asked again.</p>
        <Arrived label="Thrown" value={failing.error?.error} />
      </section>
    </div>
  )
}
