import type { Metadata } from 'next'
import Link from 'next/link'
import { combine } from 'result-query'
import { Notice } from '../../../../../components/Notice'
import { PlanForm } from '../../../../../components/PlanForm'
import { task } from '../../../../../data/tasks'
import { explain } from '../../../../../data/words'
import { getPlan, savePlan } from '../../../../../server/plan-actions'
import { taskId, type IdProps } from '../../../../../server/task-id'

export const metadata: Metadata = { title: 'Plan' }

export default async function PlanPage(props: IdProps) {
  const id = await taskId(props)
  const results = await Promise.all([task(id).fetch(), getPlan(id)])
  const found = combine(results)
  if (!found.ok) return <Notice title="Could not load the plan">{explain(found.error)}</Notice>

  const [{ title }, plan] = found.data
  return (
    <section className="card narrow">
      <h1>
        Plan for <Link href={`/tasks/${id}`}>{title}</Link>
      </h1>
      <PlanForm key={id} plan={plan} save={savePlan.bind(null, { id })} />
    </section>
  )
}
