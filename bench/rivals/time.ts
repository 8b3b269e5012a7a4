import type { App, Recipes } from './app.ts'
import { clock } from './browser.ts'
import { Dice } from './Dice.ts'
import type { Times } from './figures.ts'
import { mount } from './mount.tsx'
import { FRAME, type Edit } from './oracle.ts'
import { Server } from './Server.ts'

const ROWS = 10_000
const WARM_UP_ROUNDS = 3
const ROUNDS = 21
const TRIP = { up: 2 * FRAME, down: 2 * FRAME }

/** Unlike the time of day, it stands still while other programs have the core. */
function cpuTime(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!

/** Loads the rows, and gives a function that times one edit. No time is spent waiting. */
async function prepare(app: App): Promise<(note: string) => Promise<Times>> {
  const titles = Array.from({ length: ROWS }, (_, index) => `Task ${index}`)
  const title = titles[ROWS / 2]!
  const server = new Server(titles, [TRIP])
  const { screen, perform } = await mount(app, server)

  async function timeUntil(start: number, wait: number, note: string): Promise<number> {
    await clock.tickAsync(wait)
    const time = cpuTime() - start
    const shown = screen().tasks?.find((task) => task.title === title)
    if (shown?.note !== note) throw new Error('The edit is not on screen')
    return time
  }

  return async (note) => {
    const edit: Edit = { kind: 'update', title, fields: { note } }
    let start = 0
    perform(edit, () => {
      server.made.push({ ...TRIP, at: 0, edit, refused: false })
      start = cpuTime()
    })
    const shown = await timeUntil(start, FRAME, note)
    return { shown, settled: shown + (await timeUntil(cpuTime(), 1000, note)) }
  }
}

/** Times an edit in each recipe of each library. They take turns, in a new order each round. */
export async function time(libraries: Recipes[]): Promise<Record<string, Times>[]> {
  const runs = new Map<App, { edit: (note: string) => Promise<Times>; taken: Times[] }>()
  for (const app of libraries.flatMap((recipes) => Object.values(recipes))) {
    runs.set(app, { edit: await prepare(app), taken: [] })
  }
  const dice = new Dice(1)
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { edit, taken } of dice.shuffle(runs.values())) {
      // Else one library pays for the garbage of the one before.
      gc?.({ type: 'minor' })
      const times = await edit(`round ${round}`)
      if (round >= 0) taken.push(times)
    }
  }

  function mediansOf(app: App): Times {
    const of = (key: keyof Times) => median(runs.get(app)!.taken.map((times) => times[key]))
    return { shown: Number(of('shown').toFixed(2)), settled: Number(of('settled').toFixed(2)) }
  }
  return libraries.map((recipes) =>
    Object.fromEntries(Object.entries(recipes).map(([name, app]) => [name, mediansOf(app)])),
  )
}
