import fc from 'fast-check'
import { STATUSES } from './server'

/** `insert` is a `put` with an id of the client's, `replace` one of a row that exists, and `retitle` a plain patch. */
// oxfmt-ignore
const KINDS = ['add', 'add', 'insert', 'vote', 'vote', 'vote', 'rename', 'move', 'move', 'rank', 'remove', 'replace', 'retitle']

const pick = fc.nat(7)
const verdict = fc.constantFrom('apply', 'apply', 'apply', 'refuse')
const edit = {
  kind: fc.constantFrom(...KINDS),
  status: fc.constantFrom(...STATUSES),
  // Counted from the end of the list, where the drafts are.
  pick: fc.constantFrom(0, 0, 0, 1, 2),
}
export const step = (weight, action, fields = {}) => ({
  weight,
  arbitrary: fc.record({ action: fc.constant(action), ...fields }),
})

const steps = fc.oneof(
  step(8, 'call', edit),
  step(3, 'teammate', { ...edit, pick }),
  step(8, 'decide', { pick, verdict }),
  step(7, 'reply', { pick }),
  step(6, 'push', { pick }),
  step(12, 'read', { pick }),
  step(12, 'answer', { pick }),
  step(2, 'poll'),
  step(2, 'refetch', { pick }),
  step(1, 'nextPage'),
  step(1, 'mountAll'),
  step(1, 'offline'),
  step(2, 'online'),
  step(1, 'reload', { verdict }),
)

export const schedules = fc.record({
  // Whether the socket also pushes this user's own changes.
  echoes: fc.boolean(),
  // Without a `version`, pushes arrive in order and are never overtaken.
  versioned: fc.constantFrom(true, true, false),
  // The views, other than the list, whose first load comes in the middle of the schedule.
  late: fc.subarray([1, 2, 3, 4, 5, 6]),
  steps: fc.array(steps, { maxLength: 70, size: 'max' }),
})

const first = fc.constant(0)
const calmSteps = fc.oneof(
  step(8, 'call', { ...edit, kind: fc.constantFrom(...KINDS, 'add', 'rename', 'rename', 'vote') }),
  step(1, 'teammate', { ...edit, pick }),
  step(14, 'decide', { pick: first, verdict: fc.oneof(verdict, fc.constant('apply')) }),
  step(14, 'reply', { pick: first }),
  step(4, 'push', { pick: first }),
  step(8, 'read', { pick: first }),
  step(5, 'answer', { pick: first }),
)

/**
 * One or two views, and a server that keeps up. Here the kit mostly redraws single rows, where a busy
 * schedule makes it project everything anew, which would hide a fault in that shortcut.
 */
export const calmSchedules = fc.record({
  echoes: fc.boolean(),
  versioned: fc.boolean(),
  late: fc.subarray([1, 2, 3, 4, 5, 6], { minLength: 5 }),
  steps: fc.array(calmSteps, { minLength: 30, maxLength: 70, size: 'max' }),
})
