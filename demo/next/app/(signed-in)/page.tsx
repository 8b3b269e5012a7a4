import { Checklist } from '../../components/Checklist'
import { QuickAdd } from '../../components/QuickAdd'
import { TaskForm } from '../../components/TaskForm'
import { TaskList } from '../../components/TaskList'

export default function TasksPage() {
  return (
    <>
      <h1>Tasks</h1>
      <p className="muted">One server action adds a task. Each card calls it in its own way.</p>
      <div className="split">
        <div className="card">
          <TaskList />
        </div>
        <div className="stack">
          <QuickAdd />
          <Checklist />
          <TaskForm />
        </div>
      </div>
    </>
  )
}
