import type { Metadata } from 'next'
import { ResultQueryPanel } from 'result-query/devtools'
import { QuickAdd } from '../../../../components/QuickAdd'
import { TaskList } from '../../../../components/TaskList'

export const metadata: Metadata = { title: 'Devtools' }

// This demo is a production build, where the floating panel in Providers renders nothing.
export default function DevtoolsPage() {
  return (
    <>
      <h1>Devtools</h1>
      <p className="muted">Add a task, and see its patch come and go.</p>
      <div className="stack">
        <QuickAdd />
        <ResultQueryPanel />
        <div className="card">
          <TaskList />
        </div>
      </div>
    </>
  )
}
