import { useEffect, useRef, useState, type ReactNode, type SubmitEvent } from 'react'
import { titleSchema, type Task } from '../../../services/model'
import { TitleField } from './TitleField'

type Props = { task: Task; onRename: (title: string) => void; onClose: () => void }

export function RenameForm({ task, onRename, onClose }: Props): ReactNode {
  const [text, setText] = useState(task.title)
  const [problem, setProblem] = useState<string>()
  const input = useRef<HTMLInputElement>(null)

  useEffect(() => {
    input.current?.focus()
    input.current?.select()
  }, [])

  function close(): void {
    document.getElementById(`rename-${task.id}`)?.focus()
    onClose()
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    const title = titleSchema.safeParse(text)
    if (!title.success) return setProblem(title.error.issues[0]?.message)
    if (title.data !== task.title) onRename(title.data)
    close()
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
