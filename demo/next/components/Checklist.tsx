'use client'

import { useState } from 'react'
import { partition } from 'result-query'
import { add } from '../data/tasks'
import { explain } from '../data/words'
import { Problem } from './Problem'

const TITLES = ['Write the release notes', 'Set up nightly backups', 'Tag the release']

export function Checklist() {
  const [report, setReport] = useState({ busy: false, summary: '', refusals: '' })

  async function addAll() {
    setReport({ busy: true, summary: 'Adding…', refusals: '' })
    const results = await Promise.all(TITLES.map((title) => add.execute({ title })))
    const { data, errors } = partition(results)
    setReport({
      busy: false,
      summary: `Added ${data.length} of ${TITLES.length}.`,
      refusals: [...new Set(errors.map(explain))].join(' '),
    })
  }

  return (
    <section className="card" aria-labelledby="checklist">
      <h2 id="checklist">
        Release checklist <code>execute</code>
      </h2>
      <p className="muted">Three calls from one handler, each with its own Result.</p>
      <div className="row">
        <button type="button" disabled={report.busy} onClick={() => void addAll()}>
          Add three tasks
        </button>
        <output>{report.summary}</output>
      </div>
      <Problem>{report.refusals}</Problem>
    </section>
  )
}
