/** The situations that are reported, with their names. */
export const LABELS = {
  counter: 'A counter',
  rows: 'Adds and removes',
  fields: 'Fields of one row',
  echo: 'A socket’s echo',
  draft: 'An edited draft',
  polling: 'Polling under a burst',
}

export type Reported = keyof typeof LABELS

export const REPORTED = Object.keys(LABELS) as Reported[]

/** Each includes the one before. */
export interface Verdict<T = boolean> {
  endsWrong: T
  everWrong: T
  wrongOrLate: T
}

export type Counts = Record<Reported, Verdict<number>>

/** By app, then by situation. */
export type BoardCounts = Record<string, Record<string, Verdict<number>>>

/** By situation, then by recipe. */
export type ReloadCounts = Record<string, Record<string, { made: number; lost: number }>>

/** The medians of one edit's CPU time, in milliseconds. */
export interface Times {
  shown: number
  settled: number
}

interface Costs {
  versions: string
  bytes: number
  /** By recipe. */
  times: Record<string, Times>
}

/** What figures.json holds. `counts` go by library, then by recipe. */
export interface Results {
  counts: Record<string, Record<string, Counts>>
  costs: Record<string, Costs>
  board: BoardCounts
  reloads: ReloadCounts
  dbBytesWithoutLiveQueries: number
  machine: string
}

/** All that was measured of one library. */
export interface Figures extends Costs {
  name: string
  counts: Record<string, Counts>
}

/** The kit comes first. */
export const byLibrary = ({ counts, costs }: Results): Figures[] =>
  Object.entries(costs).map(([name, cost]) => ({ name, counts: counts[name]!, ...cost }))

export const SCHEDULES = 1000

// A library is given the best figure of its recipes, for each figure on its own.
export const bestCount = ({ counts }: Figures, situation: Reported, key: keyof Verdict): number =>
  Math.min(...Object.values(counts).map((recipe) => recipe[situation][key]))

export const bestTime = ({ times }: Figures, key: keyof Times): number =>
  Math.min(...Object.values(times).map((recipe) => recipe[key]))

export const whole = (count: number): string => count.toLocaleString('en')

export const rounded = (value: number): string => value.toFixed(value < 10 ? 1 : 0)
