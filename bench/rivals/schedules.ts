import { Dice } from './Dice.ts'
import type { Edit } from './oracle.ts'

/** The milliseconds that a request takes to the server, and its response back. */
export interface Trip {
  up: number
  down: number
}

export interface Action extends Trip {
  at: number
  edit: Edit
  refused: boolean
  /** The time from the save to its push, if a socket is on. */
  echo?: number
}

/** All that is left to chance. Times are in milliseconds, and fall on the start of a frame. */
export interface Schedule {
  actions: Action[]
  /** The trips of the reads, in the order of sending. They repeat. */
  reads: Trip[]
  refetchAt?: number
  /** Whether new tasks get their id from the server. */
  drafts?: boolean
  pollEvery?: number
  teammate?: { at: number; edit: Edit }[]
}

export const TITLES = ['A', 'B', 'C', 'D']
export const SLOWEST_READ = 300

const add = (title: string): Edit => ({ kind: 'add', title })
const vote = (title: string): Edit => ({ kind: 'vote', title })
const remove = (title: string): Edit => ({ kind: 'remove', title })
const set = (title: string, field: 'note' | 'owner', step: number): Edit => ({
  kind: 'update',
  title,
  fields: { [field]: `${field}${step}` },
})

const times = <T>(length: number, make: (step: number) => T): T[] =>
  Array.from({ length }, (_, step) => make(step))

function scheduleOf(dice: Dice, edits: Edit[], gap = () => dice.time(40, 240)): Schedule {
  let at = 0
  return {
    actions: edits.map((edit) => ({
      at: (at += gap()),
      edit,
      refused: dice.int(1, 4) === 1,
      up: dice.time(20, 140),
      down: dice.time(20, 300),
    })),
    reads: times(16, () => ({ up: dice.time(20, 100), down: dice.time(20, SLOWEST_READ - 100) })),
  }
}

function withRefetch(dice: Dice, edits: Edit[]): Schedule {
  const schedule = scheduleOf(dice, edits)
  return { ...schedule, refetchAt: dice.time(20, schedule.actions.at(-1)!.at + 200) }
}

const withEchoes = (dice: Dice, schedule: Schedule): Schedule => ({
  ...schedule,
  actions: schedule.actions.map((action) => ({ ...action, echo: dice.time(20, 300) })),
})

/** The control: every kind of edit, each long after the last. Any library must get this right. */
function oneAtATime(dice: Dice): Schedule {
  const edits = [add('N'), vote('N'), set('A', dice.pick('note', 'owner'), 0), remove('B')]
  return { ...scheduleOf(dice, edits, () => 1000), drafts: dice.pick(true, false), refetchAt: 5000 }
}

const SITUATIONS = {
  control: oneAtATime,
  counter: (dice) =>
    withRefetch(
      dice,
      times(4, () => vote('A')),
    ),
  rows: (dice) =>
    withRefetch(
      dice,
      TITLES.map((title) => dice.pick(add(`New ${title}`), remove(title))),
    ),
  fields: (dice) =>
    withRefetch(
      dice,
      times(4, (step) => set('A', dice.pick('note', 'owner'), step)),
    ),
  echo(dice) {
    const edits = times(4, (step) => dice.pick(add(`New ${step}`), vote('A')))
    return withEchoes(dice, scheduleOf(dice, edits))
  },
  draft(dice) {
    const edits = [add('N'), set('N', 'note', 1), vote('N')]
    edits.push(dice.pick(set('N', 'owner', 3), remove('N')))
    return { ...scheduleOf(dice, edits), drafts: true }
  },
  polling: (dice) => ({
    ...scheduleOf(
      dice,
      times(12, (step) => set(dice.pick('A', 'B', 'C'), 'note', step)),
    ),
    pollEvery: 400,
    teammate: [{ at: dice.time(20, 600), edit: dice.pick(set('D', 'note', 0), add('Theirs')) }],
  }),
} satisfies Record<string, (dice: Dice) => Schedule>

export type Situation = keyof typeof SITUATIONS

export const scheduleFor = (situation: Situation, seed: number): Schedule =>
  SITUATIONS[situation](new Dice(seed))
