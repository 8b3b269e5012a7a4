import type { App, Screen } from './app.ts'
import { clock } from './browser.ts'
import { mount } from './mount.tsx'
import type { Frame, Visible } from './oracle.ts'
import { TITLES, type Schedule } from './schedules.ts'
import { Server, type Made } from './Server.ts'

/** What happened in one schedule. */
export interface Recording {
  schedule: Schedule
  made: Made[]
  frames: Frame[]
  /** The server's tasks at the end. */
  saved: Visible[]
}

/** The time from the user's last action to the end. */
const QUIET = 2000

/** Puts one schedule through an app. */
export async function play(app: App, schedule: Schedule): Promise<Recording> {
  const { actions, reads, refetchAt, teammate = [] } = schedule
  const server = new Server(TITLES, reads)
  const frames: Frame[] = []
  // Copied, since a library may give a live view.
  const record = ({ tasks = [] }: Screen) =>
    frames.push({ at: server.now, tasks: tasks.map((task) => ({ ...task })) })
  const { screen, perform, unmount } = await mount(app, server, { ...schedule, onCommit: record })
  server.startedAt = Date.now()
  frames.length = 0
  record(screen())

  for (const action of actions) {
    setTimeout(() => perform(action.edit, () => server.made.push({ ...action })), action.at)
  }
  for (const { at, edit } of teammate) setTimeout(() => server.save(edit), at)
  if (refetchAt) setTimeout(() => screen().refetch(), refetchAt)
  await clock.tickAsync(actions.at(-1)!.at + QUIET)
  await unmount()
  return { schedule, made: server.made, frames, saved: server.tasks }
}
