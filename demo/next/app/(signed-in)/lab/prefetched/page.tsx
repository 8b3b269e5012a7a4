import { HydrationBoundary } from '@tanstack/react-query'
import { dehydrateWithErrors } from 'result-query'
import { PrefetchLab } from '../../../../components/PrefetchLab'
import { getQueryClient } from '../../../../data/client'
import { failingQuery, refusedQuery } from '../../../../data/lab'

export default async function PrefetchedPage() {
  void (await Promise.all([refusedQuery.fetch(), failingQuery.fetch()]))
  return (
    <HydrationBoundary state={dehydrateWithErrors(getQueryClient())}>
      <h1>Prefetched errors</h1>
      <PrefetchLab />
    </HydrationBoundary>
  )
}
