import { useId, type ComponentProps, type ReactNode } from 'react'

type Props = ComponentProps<'input'> & { problem: string | undefined }

export function TitleField({ problem, ...input }: Props): ReactNode {
  const problemId = useId()
  return (
    <div className="field">
      <input
        type="text"
        dir="auto"
        autoComplete="off"
        aria-invalid={problem !== undefined}
        aria-describedby={problem && problemId}
        {...input}
      />
      {problem && (
        <p id={problemId} role="alert">
          {problem}
        </p>
      )}
    </div>
  )
}
