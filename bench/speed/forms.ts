import { ok } from 'result-query/result'
import { defineAction } from 'result-query/server'
import { z } from 'zod'
import { interleave } from './rounds.ts'

const ROUNDS = 41
const SMALL = 1000
const LARGE = 10_000

interface Case {
  input?: z.ZodType<unknown, Record<string, unknown>>
  field: (index: number) => [name: string, value: string]
  refused?: boolean
}

const rows = z.object({
  rows: z.array(
    z.object({ title: z.string(), count: z.number(), due: z.date(), done: z.boolean() }),
  ),
})
const CELLS = Object.entries({ title: 'Ship', count: '3', due: '2026-12-21', done: 'on' })

function cell(index: number): [name: string, value: string] {
  const [key, value = ''] = CELLS[index % CELLS.length] ?? []
  return [`rows.${Math.floor(index / CELLS.length)}.${key}`, value]
}

const CASES: Record<string, Case> = {
  'rows of four fields': { input: rows, field: cell },
  'the same, refused and kept': {
    input: rows,
    field: (index) => [cell(index)[0], '?'],
    refused: true,
  },
  'a record of numbers': {
    input: z.object({ qty: z.record(z.string(), z.number()) }),
    field: (index) => [`qty[${index * 7919}]`, '3'],
  },
  'one repeated name': {
    input: z.object({ ids: z.array(z.number()) }),
    field: (index) => ['ids', `${index}`],
  },
  'rows without a schema': { field: cell },
}

/** Gives a function that tells the milliseconds of one form. Every size reads as many fields in all. */
function timer({ input, field, refused = false }: Case, size: number): () => Promise<number> {
  const action = defineAction({ input, keepValues: ['rows'], handler: () => ok() })
  const form = new FormData()
  for (let index = 0; index < size; index++) form.append(...field(index))
  const calls = LARGE / size
  return async () => {
    const start = performance.now()
    for (let done = 0; done < calls; done++) {
      const result = await action(form)
      if (result.ok === refused) throw new Error(`Wrong outcome: ${result.error?.message ?? 'ok'}`)
    }
    return (performance.now() - start) / calls
  }
}

/** For each case, the time of an action for a small and a large form, validation included. */
export async function measureForms(): Promise<Record<string, Record<string, string>>> {
  const table: Record<string, Record<string, string>> = {}
  for (const [label, spec] of Object.entries(CASES)) {
    const { small, large } = await interleave(
      { small: timer(spec, SMALL), large: timer(spec, LARGE) },
      ROUNDS,
    )
    table[label] = {
      '1,000 fields': `${small?.time.toFixed(2)} ms`,
      '10,000 fields': `${large?.time.toFixed(2)} ms`,
      ratio: `${large?.ratio.toFixed(1)}×`,
    }
  }
  return table
}
