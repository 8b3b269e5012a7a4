import type { App, Recipes } from './app.ts'
import { REPORTED, type Counts, type Verdict } from './figures.ts'
import { judge } from './judge.ts'
import { play } from './play.ts'
import { scheduleFor, type Situation } from './schedules.ts'

async function countIn(app: App, situation: Situation, seeds: number): Promise<Verdict<number>> {
  const counts = { endsWrong: 0, everWrong: 0, wrongOrLate: 0 }
  for (let seed = 1; seed <= seeds; seed++) {
    const verdict = judge(await play(app, scheduleFor(situation, seed)))
    for (const key of Object.keys(counts) as (keyof Verdict)[]) if (verdict[key]) counts[key]++
  }
  return counts
}

/** The schedules that each recipe gets wrong, in each situation. */
export async function count(recipes: Recipes, seeds: number): Promise<Record<string, Counts>> {
  const all: Record<string, Counts> = {}
  for (const [name, app] of Object.entries(recipes)) {
    const { wrongOrLate } = await countIn(app, 'control', Math.ceil(seeds / 10))
    if (wrongOrLate)
      throw new Error(`"${name}" fails ${wrongOrLate} schedules where nothing overlaps`)

    const counts: Partial<Counts> = {}
    for (const situation of REPORTED) counts[situation] = await countIn(app, situation, seeds)
    all[name] = counts as Counts
  }
  return all
}
