import { failOnPurpose, getTaskSlowly } from '../server/lab-actions'
import { defineMutation, defineQuery } from './client'

export const failingMutation = defineMutation({
  mutationFn: failOnPurpose,
  retry: 1,
  retryDelay: 0,
})

export const failingQuery = defineQuery({
  queryKey: ['lab', 'failing'],
  queryFn: () => failOnPurpose({ fault: 'throw' }),
  retry: false,
})

export const refusedQuery = defineQuery({
  queryKey: ['lab', 'refused'],
  queryFn: () => failOnPurpose({ fault: 'cause' }),
})

export const slowTask = (id: number) =>
  defineQuery({ queryKey: ['lab', 'slow', id], queryFn: () => getTaskSlowly(id) })
