import { HydrationBoundary } from '@tanstack/react-query'
import { Suspense } from 'react'
import { dehydrateWithErrors } from 'result-query'
import { Loading } from '../../../../../components/Loading'
import { StreamedTask } from '../../../../../components/StreamedTask'
import { getQueryClient } from '../../../../../data/client'
import { slowTask } from '../../../../../data/lab'
import { taskId, type IdProps } from '../../../../../server/task-id'

export default async function StreamedPage(props: IdProps) {
  const id = await taskId(props)
  const client = getQueryClient()
  // `fetch` rejects for a framework signal, and nothing here awaits it.
  void slowTask(id)
    .fetch()
    .catch(() => {})
  const state = dehydrateWithErrors(client, {
    shouldDehydrateQuery: ({ queryKey }) => queryKey[0] === 'lab',
  })
  return (
    <HydrationBoundary state={state}>
      <Suspense fallback={<Loading />}>
        <StreamedTask id={id} />
      </Suspense>
    </HydrationBoundary>
  )
}
