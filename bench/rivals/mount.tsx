import { useLayoutEffect } from 'react'
import { createRoot } from 'react-dom/client'
import type { App, Screen } from './app.ts'
import { clock } from './browser.ts'
import { blank, type Edit } from './oracle.ts'
import type { Server } from './Server.ts'

interface Options {
  pollEvery?: number
  drafts?: boolean
  onCommit?: (screen: Screen) => void
}

export interface Mounted {
  screen: () => Screen
  /** Does what the user would, unless the task is not on screen to be clicked. */
  perform: (edit: Edit, onClick: () => void) => void
  unmount: () => Promise<void>
}

/** Renders an app's hooks in React, and waits for its first load. It draws no DOM. */
export async function mount(app: App, server: Server, options: Options = {}): Promise<Mounted> {
  const { wrap, useScreen, close } = app(server.api, options.pollEvery)
  let committed: Screen | undefined

  function commit(screen: Screen): void {
    committed = screen
    options.onCommit?.(screen)
  }
  function View(): null {
    const screen = useScreen()
    useLayoutEffect(() => commit(screen))
    return null
  }

  const root = createRoot(document.createElement('div'))
  root.render(wrap(<View />))
  await clock.tickAsync(400)
  if (!committed?.tasks?.length) throw new Error('The app did not load its tasks')

  return {
    screen: () => committed!,
    perform(edit, onClick) {
      const screen = committed!
      const { title } = edit
      const id = screen.tasks?.find((task) => task.title === title)?.id
      if (edit.kind === 'add') {
        onClick()
        screen.add({
          ...blank(title),
          id: `${options.drafts ? 'draft' : 'id'}-${title}`,
          version: 0,
        })
      } else if (id) {
        onClick()
        if (edit.kind === 'update') screen.update(id, edit.fields)
        else screen[edit.kind](id)
      }
    },
    async unmount() {
      root.unmount()
      await clock.tickAsync(20)
      await close?.()
      // Long enough for every cache to be collected.
      await clock.tickAsync(1_200_000)
    },
  }
}
