import fc from 'fast-check'

const pick = fc.nat(11)
const edit = {
  kind: fc.constantFrom('move', 'move', 'move', 'move', 'add', 'add', 'vote', 'remove'),
  of: fc.constantFrom('card', 'card', 'card', 'list'),
  row: pick,
  list: pick,
  anchor: pick,
}
const step = (weight, action, fields = {}) => ({
  weight,
  arbitrary: fc.record({ action: fc.constant(action), ...fields }),
})

const steps = fc.oneof(
  step(10, 'call', edit),
  step(2, 'teammate', edit),
  step(10, 'decide', { verdict: fc.constantFrom('apply', 'apply', 'apply', 'refuse') }),
  step(6, 'reply', { pick }),
  step(6, 'push'),
  step(7, 'read', { pick }),
  step(7, 'answer', { pick }),
  step(5, 'poll'),
  step(1, 'rest'),
)

export const schedules = fc.record({
  // Whether the socket also pushes this user's own changes, and then with their place or without.
  echoes: fc.constantFrom(false, false, 'placed', 'placed', 'bare'),
  // A move is pushed as a `put` with a place and a version, or as a bare `move`.
  pushesRows: fc.boolean(),
  hasTeammate: fc.boolean(),
  // Whether the board is refetched after an edit.
  refetch: fc.constantFrom(true, true, true, false),
  steps: fc.array(steps, { maxLength: 45, size: 'max' }),
})

const first = fc.constant(0)
const calmSteps = fc.oneof(
  step(8, 'call', { ...edit, kind: fc.constantFrom('move', 'move', 'add', 'add', 'vote', 'vote') }),
  step(1, 'teammate', edit),
  step(14, 'decide', { verdict: fc.constantFrom('apply', 'apply', 'apply', 'apply', 'refuse') }),
  step(14, 'reply', { pick: first }),
  step(6, 'push'),
  step(8, 'read', { pick: first }),
  step(5, 'answer', { pick: first }),
)

/**
 * A server that keeps up, and whose pushes no response overtakes. Here the kit mostly redraws single
 * rows, where a busy schedule makes it project everything anew.
 */
export const calmSchedules = fc
  .tuple(schedules, fc.array(calmSteps, { minLength: 30, maxLength: 70, size: 'max' }))
  .map(([schedule, steps]) => ({ ...schedule, steps, isCalm: true }))
