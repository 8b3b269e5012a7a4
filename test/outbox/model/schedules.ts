import fc from 'fast-check'
import { step } from '../../rows/model/schedules'
import { STATUSES } from '../../rows/model/server'

const pick = fc.nat(7)
const edit = {
  kind: fc.constantFrom('add', 'add', 'vote', 'vote', 'vote', 'rename', 'move', 'rank', 'remove'),
  status: fc.constantFrom(...STATUSES),
  // Counted from the end of the list, where the drafts are.
  pick: fc.constantFrom(0, 0, 0, 1, 2),
}

const steps = fc.oneof(
  step(8, 'call', edit),
  step(2, 'teammate', { ...edit, pick }),
  step(10, 'commit'),
  step(8, 'decide', { pick, verdict: fc.constantFrom('apply', 'apply', 'apply', 'refuse') }),
  step(6, 'reply', { pick }),
  step(1, 'cut', { pick }),
  step(1, 'wait'),
  step(1, 'cancel', { pick }),
  step(3, 'push', { pick }),
  step(8, 'read', { pick }),
  step(8, 'answer', { pick }),
  step(1, 'poll'),
  step(1, 'offline'),
  step(2, 'online'),
  step(3, 'crash', { arrive: fc.boolean() }),
)

export const schedules = fc.record({
  // Whether the socket also pushes this user's own changes.
  echoes: fc.boolean(),
  slowDisk: fc.boolean(),
  steps: fc.array(steps, { maxLength: 60, size: 'max' }),
})
