import { useQueryClient, type QueryClient } from '@tanstack/react-query'
import { useEffect, useRef, useState, type ReactElement } from 'react'
import { monitorOf } from './inspect/monitor.js'
import { Panel } from './Panel.js'
import { STYLES } from './styles.js'

export function Floating({ client }: { client: QueryClient | undefined }): ReactElement {
  const monitor = monitorOf(useQueryClient(client))
  // It is `undefined` until the first click, so that loading a page moves no focus.
  const [isOpen, setOpen] = useState<boolean>()
  const root = useRef<HTMLDivElement>(null)
  useEffect(() => monitor.watchErrors(), [monitor])

  useEffect(() => {
    const element = root.current
    if (isOpen === undefined || !element) return
    element.querySelector('button')?.focus()
    const onKeyDown = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') setOpen(false)
    }
    element.addEventListener('keydown', onKeyDown)
    return () => element.removeEventListener('keydown', onKeyDown)
  }, [isOpen])

  return (
    <div ref={root} className={isOpen ? 'rqd rqd-docked' : 'rqd rqd-closed'}>
      <style>{STYLES}</style>
      {isOpen ? (
        <Panel monitor={monitor}>
          <button type="button" className="rqd-button" onClick={() => setOpen(false)}>
            Close
          </button>
        </Panel>
      ) : (
        <aside aria-label="result-query">
          <button
            type="button"
            aria-label="Open result-query devtools"
            onClick={() => setOpen(true)}
          >
            result-query
          </button>
        </aside>
      )}
    </div>
  )
}
