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
