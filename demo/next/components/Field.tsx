import { useId, type ComponentProps } from 'react'
import { Problem } from './Problem'

type Props = ComponentProps<'input'> & { label: string; problem?: string }

export function Field({ label, problem, ...input }: Props) {
  const id = useId()
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        aria-invalid={!!problem}
        aria-describedby={problem && `${id}-problem`}
        {...input}
      />
      <Problem id={`${id}-problem`}>{problem}</Problem>
    </div>
  )
}
