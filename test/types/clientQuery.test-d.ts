// Older versions of TanStack lack these two methods, so the consumer project does not run this file.
import type { InferData } from 'result-query'
import { expectTypeOf, test } from 'vitest'
import { client, history, taskList, type Task } from './fixtures'

test('client.query and client.infiniteQuery take the options of a definition', () => {
  expectTypeOf(client.query(taskList.options)).resolves.toEqualTypeOf<Task[]>()
  const count = taskList.with({ select: (tasks) => tasks.length })
  expectTypeOf(client.query(count.options)).resolves.toEqualTypeOf<number>()
  expectTypeOf(client.infiniteQuery(history.options)).resolves.toEqualTypeOf<
    InferData<typeof history>
  >()
})
