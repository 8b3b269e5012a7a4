import { Plus } from 'lucide-react'
import { useRef, useState, type ReactNode, type SubmitEvent } from 'react'
import { titleSchema } from '../../../services/model'
import { reportFailure } from '../data/messages'
import { addTask } from '../data/task-changes'
import { draftTask } from '../data/tasks'
import { titleProblem } from '../data/words'
import { TitleField } from './TitleField'

type Field = { text: string; problem?: string }

export function AddTaskForm(): ReactNode {
  const [field, setField] = useState<Field>({ text: '' })
  const [isPrivate, setPrivate] = useState(false)
  const input = useRef<HTMLInputElement>(null)

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault()
    input.current?.focus()
    const { text } = field
    const title = titleSchema.safeParse(text)
    if (!title.success) return setField({ text, problem: title.error.issues[0]?.message })

    // The card shows at once, so the field is free for the next task straight away.
    setField({ text: '' })
    const draft = draftTask({ title: title.data, visibility: isPrivate ? 'private' : 'team' })
    const result = await addTask.execute({ task: draft })
    if (result.ok) return

    // What was typed comes back, unless that would overwrite something newer.
    const problem = titleProblem(result.error)
    const fieldIsFree = input.current?.value === ''
    if (fieldIsFree) setField({ text, problem })
    if (!fieldIsFree || !problem) reportFailure(`add “${draft.title}”`, result.error)
  }

  return (
    <form className="add-form" onSubmit={(event) => void submit(event)}>
      <TitleField
        ref={input}
        aria-label="New task"
        placeholder="What needs doing?"
        value={field.text}
        problem={field.problem}
        onChange={(event) => setField({ text: event.target.value })}
      />
      <label>
        <input
          type="checkbox"
          checked={isPrivate}
          onChange={(event) => setPrivate(event.target.checked)}
        />
        Private
      </label>
      <button className="button primary">
        <Plus /> Add task
      </button>
    </form>
  )
}
