import { Plus } from 'lucide-react'
import { useRef, useState, type ReactNode, type SubmitEvent } from 'react'
import type { Result } from 'result-query'
import { titleSchema } from '../../../services/model'
import { titleProblem, type Failure } from '../data/words'
import { IconButton } from './IconButton'
import { TitleField } from './TitleField'

type Props = {
  label: string
  action: string
  onAdd: (title: string) => Promise<Result<unknown, Failure>>
  children?: ReactNode
}

export function AddForm({ label, action, onAdd, children }: Props): ReactNode {
  const [field, setField] = useState<{ text: string; problem?: string }>({ text: '' })
  const input = useRef<HTMLInputElement>(null)

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault()
    input.current?.focus()
    const { text } = field
    const title = titleSchema.safeParse(text)
    if (!title.success) return setField({ text, problem: title.error.issues[0]?.message })

    // The new row shows at once, so the field is free for the next straight away.
    setField({ text: '' })
    const result = await onAdd(title.data)
    // What was typed comes back, unless that would overwrite something newer.
    if (!result.ok && input.current?.value === '') {
      setField({ text, problem: titleProblem(result.error) })
    }
  }

  return (
    <form className="add-form" onSubmit={(event) => void submit(event)}>
      <TitleField
        ref={input}
        aria-label={label}
        placeholder={action}
        value={field.text}
        problem={field.problem}
        onChange={(event) => setField({ text: event.target.value })}
      />
      {children}
      <IconButton type="submit" icon={Plus} label={action} />
    </form>
  )
}
