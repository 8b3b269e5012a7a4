import { ok, partition, patch, type Result } from 'result-query'
import type { Task } from '../../../services/model'
import type { LabSettings } from '../../server/lab'
import { api } from './api'
import { defineMutation, defineQuery } from './client'
import { voteForTask } from './task-changes'
import type { Failure } from './words'

// The lab's own requests ignore the offline switch.
const networkMode = 'always'

export const labSettings = defineQuery({
  queryKey: ['lab'],
  queryFn: ({ signal }) => api.lab(signal),
  networkMode,
  // Only the server knows when a waiting fault has been used up.
  refetchInterval: ({ state }) => (state.data?.next ? 500 : false),
})

export const changeLab = defineMutation({
  mutationKey: ['lab'],
  scope: { id: 'lab' },
  mutationFn: (change: Partial<LabSettings>) => api.setLab(change),
  optimistic: (change) => [patch(labSettings, (settings) => ({ ...settings, ...change }))],
  networkMode,
})

export const dropFeeds = defineMutation({
  mutationKey: ['lab', 'feeds'],
  mutationFn: () => api.dropFeeds(),
  networkMode,
})

export const BURST_SIZE = 12

/** Votes for a task many times at once, having told the server to refuse every third vote. */
export async function fireBurst(
  task: Task,
  onSaved: () => void,
): Promise<Result<{ saved: number; failed: number }, Failure>> {
  const script = Array.from({ length: BURST_SIZE }, (_, index) =>
    index % 3 === 2 ? 'refuse' : 'accept',
  )
  const armed = await changeLab.execute({ script })
  if (!armed.ok) return armed

  // Unlike a spread, `with` keeps the definition's own `onSuccess`, which announces the vote.
  const vote = voteForTask.with({ onSuccess: onSaved })
  const { data, errors } = partition(await Promise.all(script.map(() => vote.execute({ task }))))
  return ok({ saved: data.length, failed: errors.length })
}
