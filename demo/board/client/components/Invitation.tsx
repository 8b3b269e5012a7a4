import { CopyPlus, Ruler, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { addTitleTwice, deleteTeammatesTask, overfillTitle } from '../data/mishaps'
import { TypedSwitch } from './TypedSwitch'

export function Invitation(): ReactNode {
  return (
    <section className="invitation" aria-labelledby="invitation">
      <div>
        <h2 id="invitation">Make a call fail</h2>
        <p className="muted">
          It shows at once, goes back alone when the server says no, and its error has a type.
        </p>
        <div className="mishaps">
          <button
            type="button"
            className="button primary"
            onClick={() => void deleteTeammatesTask()}
          >
            <Trash2 /> Delete a teammate’s task
          </button>
          <button type="button" className="button" onClick={() => void addTitleTwice()}>
            <CopyPlus /> Add a title twice
          </button>
          <button type="button" className="button" onClick={() => void overfillTitle()}>
            <Ruler /> Make a title too long
          </button>
        </div>
      </div>
      <TypedSwitch />
    </section>
  )
}
