import { SearchX } from 'lucide-react'
import { useEffect, useRef, type ReactNode } from 'react'
import { Toaster } from 'sonner'
import { Link, Route, Switch, useLocation } from 'wouter'
import { ActivityPanel } from './ActivityPanel'
import { Announcer } from './Announcer'
import { Board } from './Board'
import { Header } from './Header'
import { Invitation } from './Invitation'
import { LabPanel } from './LabPanel'
import { Notice } from './Notice'
import { TaskPage } from './TaskPage'

export function App(): ReactNode {
  const main = useRef<HTMLElement>(null)
  const [path] = useLocation()
  const shownPath = useRef(path)

  // A new view starts at its top for the keyboard too, as it would after a page load.
  useEffect(() => {
    if (shownPath.current !== path) main.current?.focus()
    shownPath.current = path
  }, [path])

  return (
    <>
      <Header />
      <div className="layout">
        <Invitation />
        <main ref={main} tabIndex={-1}>
          <Switch>
            <Route path="/">
              <Board />
            </Route>
            <Route<{ id: string }> path={/^\/tasks\/(?<id>\d{1,15})$/}>
              {({ id }) => <TaskPage key={id} id={Number(id)} />}
            </Route>
            <Route>
              <Notice
                icon={SearchX}
                title="Page not found"
                text="There is nothing at this address."
              >
                <Link href="/">Back to the board</Link>
              </Notice>
            </Route>
          </Switch>
        </main>
        <LabPanel />
        <ActivityPanel />
      </div>
      <Announcer />
      <Toaster theme="system" position="bottom-center" duration={8000} expand closeButton />
    </>
  )
}
