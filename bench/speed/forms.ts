import { ok } from 'result-query/result'
import { defineAction } from 'result-query/server'
import { z } from 'zod'
import { interleave } from './rounds.ts'

const ROUNDS = 21
const FIELDS_A_ROUND = 50_000
const SMALL = 1000
const LARGE = 10_000

interface Case {
  input?: z.ZodType<unknown, Record<string, unknown>>
  field: (index: number) => [name: string, value: string]
  refused?: boolean
  /** The control: the least code that gives the schema its input. */
  byHand?: (form: FormData) => unknown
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
    byHand(form) {
      const qty: Record<string, number> = {}
      for (const [name, value] of form) qty[name.slice(4, -1)] = Number(value)
      return { qty }
    },
  },
  'one repeated name': {
    input: z.object({ ids: z.array(z.number()) }),
    field: (index) => ['ids', `${index}`],
    byHand: (form) => ({ ids: form.getAll('ids').map(Number) }),
  },
  'rows without a schema': { field: cell },
}

type Run = (form: FormData) => Promise<unknown>

function throughAction({ input, refused = false }: Case): Run {
  const action = defineAction({ input, keepValues: ['rows'], handler: () => ok() })
  return async (form) => {
    const result = await action(form)
    if (result.ok === refused) throw new Error(`Wrong outcome: ${result.error?.message ?? 'ok'}`)
  }
}

/** Gives a function that tells the CPU milliseconds of one form. Every size reads as many fields in all. */
function timer(run: Run, { field }: Case, size: number): () => Promise<number> {
  const form = new FormData()
  for (let index = 0; index < size; index++) form.append(...field(index))
  const calls = FIELDS_A_ROUND / size
  return async () => {
    const start = process.cpuUsage()
    for (let done = 0; done < calls; done++) await run(form)
    const { user, system } = process.cpuUsage(start)
    return (user + system) / 1000 / calls
  }
}

async function measure(run: Run, spec: Case): Promise<Record<string, string>> {
  const { small, large } = await interleave(
    { small: timer(run, spec, SMALL), large: timer(run, spec, LARGE) },
    ROUNDS,
  )
  return {
    '1,000 fields': `${small?.time.toFixed(2)} ms`,
    '10,000 fields': `${large?.time.toFixed(2)} ms`,
    ratio: `${large?.ratio.toFixed(1)}×`,
  }
}

/** For each case, the time of an action for a small and a large form, validation included. */
export async function measureForms(): Promise<Record<string, Record<string, string>>> {
  const table: Record<string, Record<string, string>> = {}
  for (const [label, spec] of Object.entries(CASES)) {
    const { input, byHand } = spec
    table[label] = await measure(throughAction(spec), spec)
    if (!input || !byHand) continue
    const control: Run = async (form) => input.parse(byHand(form))
    table[`${label}: by hand, without the kit`] = await measure(control, spec)
  }
  return table
}
