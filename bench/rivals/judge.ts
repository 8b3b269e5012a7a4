import type { Verdict } from './figures.ts'
import { blank, firstWrong, textOf, type Change } from './oracle.ts'
import type { Recording } from './play.ts'
import { SLOWEST_READ, TITLES } from './schedules.ts'

/** How long a refused change may stay once the client knows, and a teammate's may be missing. */
interface Patience {
  refusal: number
  teammate: number
}

const ENDLESS: Patience = { refusal: Infinity, teammate: Infinity }

/** The user's change shows at once. A refused one may go as soon as the server has decided. */
function changesOf({ made, schedule }: Recording, patience: Patience): Change[] {
  const own = made.map(({ at, edit, refusal, sent }): Change => {
    // An edit of a refused draft is never sent, and goes with the draft.
    const added = made.find((other) => other.edit.kind === 'add' && other.edit.title === edit.title)
    const end = sent ? refusal : added?.refusal
    return {
      edit,
      may: [at, end ? end.arrivedAt + patience.refusal : Infinity],
      must: [at, end?.decidedAt ?? Infinity],
    }
  })
  const theirs = (schedule.teammate ?? []).map(({ at, edit }): Change => ({
    edit,
    may: [at, Infinity],
    must: [at + patience.teammate, Infinity],
  }))
  return [...own, ...theirs]
}

/** When the screen is first wrong, and when it is first wrong or late. */
export function faultsOf(
  recording: Recording,
): Record<'wrong' | 'wrongOrLate', number | undefined> {
  const firstWith = (patience: Patience) =>
    firstWrong(TITLES.map(blank), changesOf(recording, patience), recording.frames)
  // A poll may just miss the change, and the next may wait for that one's response.
  const teammate = (recording.schedule.pollEvery ?? 0) + 2 * SLOWEST_READ
  return { wrong: firstWith(ENDLESS), wrongOrLate: firstWith({ refusal: SLOWEST_READ, teammate }) }
}

export function judge(recording: Recording): Verdict {
  const { wrong, wrongOrLate } = faultsOf(recording)
  const endsWrong = textOf(recording.frames.at(-1)!.tasks) !== textOf(recording.saved)
  return {
    endsWrong,
    everWrong: endsWrong || wrong !== undefined,
    wrongOrLate: endsWrong || wrongOrLate !== undefined,
  }
}
