import { Lock, SearchX, ServerCrash, Unplug } from 'lucide-react'
import type { ReactNode } from 'react'
import type { InferHookError } from 'result-query'
import type { board, taskById } from '../data/board'
import { explain } from '../data/words'
import { Notice } from './Notice'

type Props = { error: InferHookError<typeof board | typeof taskById>; onRetry: () => void }

/** Leave a case out, or add an error to the API, and this stops compiling. */
export function ErrorView({ error, onRetry }: Props): ReactNode {
  const retry = (
    <button type="button" className="button" onClick={onRetry}>
      Try again
    </button>
  )

  switch (error.type) {
    case 'NotFound':
      return (
        <Notice
          icon={SearchX}
          title="Task not found"
          text={`There is no task #${error.error.id}. It may have been deleted.`}
        />
      )
    case 'Forbidden':
    case 'UnknownUser':
      return (
        <Notice icon={Lock} title="You don’t have access" text={explain(error.error)}>
          {retry}
        </Notice>
      )
    case 'Network':
      return (
        <Notice icon={Unplug} title="Can’t reach the server" text={explain(error.error)}>
          {retry}
        </Notice>
      )
    case 'Validation':
    case 'TooLarge':
    case 'NoSuchRoute':
    case 'Http':
    case 'Parse':
    case 'Unexpected':
      return (
        <Notice icon={ServerCrash} title="That didn’t work" text={explain(error.error)}>
          {retry}
        </Notice>
      )
    default:
      return error satisfies never
  }
}
