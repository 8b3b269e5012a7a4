import { QueryClient } from '@tanstack/react-query'
import { createQueryFactories, ok, step, steps } from 'result-query'

const save = createQueryFactories(new QueryClient()).defineMutation({ mutationFn: () => ok() })
const db = { execute: async () => [1] }

await save.execute() // reported
await Promise.all([save.execute(), save.execute()]) // reported
void save.execute()
await db.execute()
void steps(async function* () {
  step(save.execute()) // reported
  return ok(yield* step(save.execute()))
})
