import fc from 'fast-check'
import { QUERIES } from './world'

const pick = fc.nat(7)
const query = fc.constantFrom(...QUERIES)
const step = (weight, action, fields = {}) => ({
  weight,
  arbitrary: fc.record({ action: fc.constant(action), ...fields }),
})

const steps = fc.oneof(
  step(6, 'call', {
    kind: fc.constantFrom('append', 'insert', 'vote', 'vote', 'rename', 'rename', 'tag', 'remove'),
    repeatable: fc.boolean(),
    row: fc.nat(1),
    hook: fc.boolean(),
    scoped: fc.constantFrom(false, false, false, true),
    refetch: fc.boolean(),
  }),
  step(7, 'decide', {
    pick,
    verdict: fc.constantFrom('apply', 'apply', 'apply', 'refuse', 'refuse', 'busy'),
  }),
  step(7, 'reply', { pick }),
  step(2, 'retry', { pick }),
  step(3, 'refetch', { query, cancelRefetch: fc.boolean() }),
  step(2, 'poll'),
  step(2, 'nextPage'),
  step(1, 'reset', { query: fc.constant('late') }),
  step(2, 'teammate', { repeatable: fc.boolean() }),
  step(2, 'push'),
  step(8, 'read', { pick }),
  step(8, 'answer', { pick }),
  step(2, 'toggleMount', { query: fc.constantFrom('list', 'detail') }),
  step(1, 'unmountMutation', { pick }),
  step(1, 'offline'),
  step(2, 'online'),
)

export const schedules = fc.record({
  // TanStack cancels a fetch on unmount only if the query function has read its signal.
  readsSignal: fc.boolean(),
  // A mix has a plain layer open most of the time, so half of the schedules have none.
  onlyRepeatable: fc.boolean(),
  steps: fc.array(steps, { maxLength: 60, size: 'max' }),
})
