import type { App, Recipes } from './app.ts'
import { faultsOf, judge } from './judge.ts'
import { textOf } from './oracle.ts'
import { play } from './play.ts'
import { scheduleFor, type Situation } from './schedules.ts'

/** One schedule as a timeline, to check a verdict by eye. A task is `title/note/owner/votes`. */
async function timeline(app: App, situation: Situation, seed: number): Promise<string> {
  const recording = await play(app, scheduleFor(situation, seed))
  const { schedule, made, frames, saved } = recording
  const { wrong, wrongOrLate } = faultsOf(recording)
  const screens = frames.map(({ at, tasks }) => ({ at, text: `  shows ${textOf(tasks)}` }))
  const events = [
    ...made.flatMap(({ at, edit, refusal }) => [
      { at, text: `user: ${JSON.stringify(edit)}` },
      { at: refusal?.arrivedAt, text: `refused: the edit at ${at}` },
    ]),
    ...(schedule.teammate ?? []).map(({ at, edit }) => ({
      at,
      text: `teammate: ${JSON.stringify(edit)}`,
    })),
    { at: schedule.refetchAt, text: 'refetch' },
    ...screens.filter(({ text }, index) => text !== screens[index - 1]?.text),
    { at: wrong, text: '  WRONG' },
    { at: wrongOrLate === wrong ? undefined : wrongOrLate, text: '  LATE' },
  ]
  const lines = events
    .flatMap(({ at, text }) => (at === undefined ? [] : { at, text }))
    .sort((a, b) => a.at - b.at)
    .map(({ at, text }) => `${String(at).padStart(5)} ms  ${text}`)
  return [...lines, `server: ${textOf(saved)}`, JSON.stringify(judge(recording))].join('\n')
}

export async function trace(recipes: Recipes, situation: Situation, seed: number): Promise<string> {
  const timelines = []
  for (const [name, app] of Object.entries(recipes)) {
    timelines.push(`Recipe: ${name}\n${await timeline(app, situation, seed)}`)
  }
  return timelines.join('\n\n')
}
