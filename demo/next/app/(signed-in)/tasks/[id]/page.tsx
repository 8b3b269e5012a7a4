import { HydrationBoundary } from '@tanstack/react-query'
import type { Metadata } from 'next'
import { dehydrateWithErrors } from 'result-query'
import { TaskDetails } from '../../../../components/TaskDetails'
import { getQueryClient } from '../../../../data/client'
import { task } from '../../../../data/tasks'
import { taskId, type IdProps } from '../../../../server/task-id'

export async function generateMetadata(props: IdProps): Promise<Metadata> {
  const found = await task(await taskId(props)).fetch()
  return { title: found.ok ? found.data.title : 'Task' }
}

export default async function TaskPage(props: IdProps) {
  const id = await taskId(props)
  // An error goes to the browser with the cache, where the hook shows it.
  void (await task(id).fetch())
  return (
    <HydrationBoundary state={dehydrateWithErrors(getQueryClient())}>
      <TaskDetails id={id} />
    </HydrationBoundary>
  )
}
