import { useEffect, useRef, useState, type ReactNode, type SubmitEvent } from 'react'
import { titleSchema, type Task } from '../../../services/model'
import { tasks } from '../data/board'
import type { TaskActions } from '../hooks/use-task-actions'
import { TitleField } from './TitleField'

type Props = { task: Task; actions: TaskActions; onClose: () => void }

export function RenameForm({ task, actions, onClose }: Props): ReactNode {
  // After a failed rename the form opens on what was typed, so that it need not be typed again.
  const [text, setText] = useState(actions.failedRename?.text ?? task.title)
  const [problem, setProblem] = useState(actions.failedRename?.problem)
  const input = useRef<HTMLInputElement>(null)

  useEffect(() => {
    input.current?.focus()
    input.current?.select()
  }, [])

  function close(): void {
    if (actions.failedRename) actions.forgetFailedRename()
    document.getElementById(`rename-${tasks.keyOf(task)}`)?.focus()
    onClose()
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    const title = titleSchema.safeParse(text)
    if (!title.success) return setProblem(title.error.issues[0]?.message)
    close()
    if (title.data !== task.title) actions.rename(title.data)
  }

  return (
    <form className="rename-form" onSubmit={submit}>
      <TitleField
        ref={input}
        aria-label="Title"
        value={text}
        problem={problem}
        onChange={(event) => {
          setText(event.target.value)
          setProblem(undefined)
        }}
        onKeyDown={(event) => {
          if (event.key === 'Escape') close()
        }}
      />
      <button className="button primary">Save</button>
      <button type="button" className="button" onClick={close}>
        Cancel
      </button>
    </form>
  )
}
