import type { BoardCounts, Verdict } from '../figures.ts'
import { APPS, type App } from './apps.tsx'
import { judge } from './judge.ts'
import { play, type Situation } from './play.tsx'

const SITUATIONS: Record<string, Situation> = {
  'Four drags': { kinds: ['move'], gap: [40, 240], refetches: true },
  'Drags, adds and removes': {
    kinds: ['move', 'move', 'add', 'remove'],
    gap: [40, 240],
    refetches: true,
  },
}

const CONTROL: Situation = { kinds: ['move', 'add', 'remove'], gap: [1500, 1500], refetches: false }

async function countIn(app: App, situation: Situation, seeds: number): Promise<Verdict<number>> {
  const counts = { endsWrong: 0, everWrong: 0, wrongOrLate: 0 }
  for (let seed = 1; seed <= seeds; seed++) {
    const verdict = judge(await play(app, situation, seed))
    for (const key of Object.keys(counts) as (keyof Verdict)[]) if (verdict[key]) counts[key]++
  }
  return counts
}

/** The schedules of the nested board that each app gets wrong, in each situation. */
export async function count(seeds: number): Promise<BoardCounts> {
  const all: BoardCounts = {}
  for (const [name, app] of Object.entries(APPS)) {
    const { everWrong } = await countIn(app, CONTROL, Math.ceil(seeds / 10))
    if (everWrong) throw new Error(`"${name}" fails ${everWrong} schedules where nothing overlaps`)
    all[name] = {}
    for (const [label, situation] of Object.entries(SITUATIONS)) {
      all[name][label] = await countIn(app, situation, seeds)
    }
  }
  return all
}
