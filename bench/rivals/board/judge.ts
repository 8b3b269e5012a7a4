import type { Verdict } from '../figures.ts'
import { SLOWEST_READ } from '../schedules.ts'
import { changed, START, textOf, type Change } from './model.ts'

export interface Made {
  at: number
  change: Change
  refusal?: { decidedAt: number; arrivedAt: number }
}

export interface Recording {
  made: Made[]
  frames: { at: number; text: string }[]
  /** The server's board at the end. */
  saved: string
}

/** The boards that are right at a time. A refused change may show until `patience` after its response. */
function rightAt(made: Made[], time: number, patience: number): string[] {
  let boards = [START]
  for (const { at, change, refusal } of made) {
    if (at > time || (refusal && time >= refusal.arrivedAt + patience)) continue
    const after = boards.map((board) => changed(board, change))
    boards = refusal && time >= refusal.decidedAt ? [...boards, ...after] : after
  }
  return boards.map(textOf)
}

/** Unlike the task list's judge, this one looks at the order of the cards. */
export function judge({ made, frames, saved }: Recording): Verdict {
  const fails = (patience: number): boolean =>
    frames.some(({ at, text }) => !rightAt(made, at, patience).includes(text))
  const endsWrong = frames.at(-1)!.text !== saved
  return {
    endsWrong,
    everWrong: endsWrong || fails(Infinity),
    wrongOrLate: endsWrong || fails(SLOWEST_READ),
  }
}
