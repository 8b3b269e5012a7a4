// Runs the one part that its argument names, so that no part shapes the compiled code of another.
import { printTable } from '../table.ts'
import { measureBulk } from './bulk.ts'
import { measureCacheSizes } from './cacheSize.ts'
import { measureCalls } from './calls.ts'
import { measureDevtools } from './devtools.ts'
import { measureForms } from './forms.ts'
import { measureMemory, measureScaling } from './layers.ts'
import { measureMoves } from './moves.ts'
import { measureOutbox } from './outbox.ts'
import type { SpeedPart } from './parts.ts'
import { measureEdits, measureRowMemory } from './rows.ts'
import { measureStreams } from './streams.ts'

const parts: Record<SpeedPart, [title: string, measure: () => Promise<object>]> = {
  calls: ['Time of a call, against plain TanStack Query', measureCalls],
  cache: ['Time of a call by the size of the cache, against plain', measureCacheSizes],
  overlap: ['Pending mutations on a list of 1,000 rows', measureScaling],
  rows: ['One edit among 10,000 rows in 5 views', measureEdits],
  bulk: ['Edits at once, on 1,000 rows in 5 views, answered one by one', measureBulk],
  moves: ['One move on a board of 100 lists with 100 cards each', measureMoves],
  outbox: ['Restoring and sending stored calls', measureOutbox],
  devtools: ['A refresh of the devtools panel', measureDevtools],
  streams: ['A stream whose chunks are ready at once', measureStreams],
  forms: ['An action for a form, validation included', measureForms],
  memory: [
    'Heap after so many',
    async () => ({ mutations: await measureMemory(), rows: await measureRowMemory() }),
  ],
}

const [title, measure] = parts[process.argv[2] as SpeedPart]
printTable(title, await measure())
