import { useMutationState } from '@tanstack/react-query'
import { Inbox } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { outbox } from '../data/outbox'
import { describeChange } from '../data/words'

export function UnsentChanges(): ReactNode {
  const list = useRef<HTMLElement>(null)
  const unsent = useMutationState({
    filters: outbox.unsent,
    select: ({ mutationId, options, state }) => ({
      id: mutationId,
      text: describeChange(options.mutationKey, state.variables),
    }),
  })

  function cancel(id: number): void {
    // The button is about to go, and would take the focus with it.
    list.current?.focus()
    outbox.cancel({ predicate: ({ mutationId }) => mutationId === id })
  }

  return (
    <>
      <button type="button" className="button outbox-button" popoverTarget="outbox">
        <Inbox /> <b data-some={unsent.length > 0}>{unsent.length}</b> unsent
      </button>
      <section
        ref={list}
        id="outbox"
        popover="auto"
        className="outbox"
        aria-label="Unsent changes"
        tabIndex={-1}
      >
        <h2>Unsent changes</h2>
        <p className="muted">They are sent in this order, also after a reload or a closed tab.</p>
        <ol>
          {unsent.map(({ id, text }) => (
            <li key={id}>
              <p>{text}</p>
              <button
                type="button"
                className="text-button"
                aria-label={`Cancel: ${text}`}
                onClick={() => cancel(id)}
              >
                Cancel
              </button>
            </li>
          ))}
        </ol>
        {unsent.length === 0 && <p className="empty">None. Switch Offline on, and make some.</p>}
      </section>
    </>
  )
}
