import { Notice } from '../../../../components/Notice'
import { TaskList } from '../../../../components/TaskList'
import { member } from '../../../../data/users'
import { explain } from '../../../../data/words'
import type { IdProps } from '../../../../server/task-id'

export default async function MemberPage({ params }: IdProps) {
  const found = await member((await params).id).fetch()
  if (!found.ok) return <Notice title="Could not load this role">{explain(found.error)}</Notice>
  return (
    <section className="card narrow">
      <h1>{`Owned by ${found.data.name}`}</h1>
      <TaskList ownerId={found.data.id} />
    </section>
  )
}
