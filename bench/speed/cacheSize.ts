import { MutationObserver, QueryClient } from '@tanstack/react-query'
import { createQueryFactories, err, ok, patch, type Ok } from 'result-query'
import { interleave, timeCalls } from './rounds.ts'

const SIZES = [100, 1000, 10_000]
const ROUNDS = 61
const CALLS = 50

type Call = () => Promise<unknown>
type Pair = Record<'plain' | 'kit', (client: QueryClient) => Call>

interface Definition {
  options: object
  execute: Call
}

const queryKey = ['count']
const notFound = { type: 'NotFound' }
const addOne = (count = 0): number => count + 1

function execute(client: QueryClient, options: object): Promise<unknown> {
  return client.getMutationCache().build(client, options).execute(undefined)
}

function plainPatch(client: QueryClient): object {
  return { mutationFn: async () => {}, onMutate: () => client.setQueryData(queryKey, addOne) }
}

function kitMutations(client: QueryClient): Record<'patching' | 'invalidating', Definition> {
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const count = defineQuery({ queryKey, queryFn: () => ok(0) })
  const mutationFn = async (): Promise<Ok<undefined>> => ok()
  return {
    patching: defineMutation({ mutationFn, optimistic: () => [patch(count, addOne)] }),
    invalidating: defineMutation({ mutationFn, invalidates: [count] }),
  }
}

/** `useMutation` is a `MutationObserver` and no more. */
function fromHook(client: QueryClient, options: object): Call {
  const observer = new MutationObserver(client, options)
  return () => observer.mutate()
}

const CASES: Record<string, Pair> = {
  'a failing query': {
    plain: (client) => () =>
      client.query({ queryKey, queryFn: () => Promise.reject(notFound) }).catch(() => {}),
    kit(client) {
      const { defineQuery } = createQueryFactories(client)
      const failing = defineQuery({ queryKey, queryFn: async () => err(notFound) })
      return () => failing.fetch()
    },
  },
  'a patch on a definition': {
    plain: (client) => () => execute(client, plainPatch(client)),
    kit: (client) => kitMutations(client).patching.execute,
  },
  'invalidates of a definition': {
    plain: (client) => () =>
      execute(client, {
        mutationFn: async () => {},
        onSettled: () => client.invalidateQueries({ queryKey, exact: true }),
      }),
    kit: (client) => kitMutations(client).invalidating.execute,
  },
  'mutate from a hook, with a patch': {
    plain: (client) => fromHook(client, plainPatch(client)),
    kit: (client) => fromHook(client, kitMutations(client).patching.options),
  },
}

/** Fills a client with so many queries and settled mutations, and times calls that leave it so. */
async function timer(size: number, make: Pair['kit']): Promise<() => Promise<number>> {
  const forever = { gcTime: Infinity }
  const client = new QueryClient({ defaultOptions: { queries: forever, mutations: forever } })
  for (let index = 0; index < size; index++) {
    client.setQueryData(['other', index], index)
    await execute(client, { mutationFn: async () => index })
  }
  client.setQueryData(queryKey, 0)
  const call = make(client)
  const mutations = client.getMutationCache()
  return async () => {
    const time = await timeCalls(call, CALLS)
    for (const mutation of mutations.getAll().slice(size)) mutations.remove(mutation)
    return time
  }
}

/** For each case and size of the cache, the kit's time and its ratio to plain TanStack Query. */
export async function measureCacheSizes(): Promise<Record<string, Record<string, string>>> {
  const table: Record<string, Record<string, string>> = {}
  for (const [label, pair] of Object.entries(CASES)) {
    // All sizes take turns, so that none runs on colder code than another.
    const timers: Record<string, () => Promise<number>> = {}
    for (const size of SIZES) {
      timers[`plain ${size}`] = await timer(size, pair.plain)
      timers[`kit ${size}`] = await timer(size, pair.kit)
    }
    const results = await interleave(timers, ROUNDS)
    const timeOf = (name: string): number => results[name]?.time ?? NaN
    table[label] = Object.fromEntries(
      SIZES.map((size) => {
        const [plain, kit] = [timeOf(`plain ${size}`), timeOf(`kit ${size}`)]
        return [size.toLocaleString('en'), `${kit.toFixed(0)} µs, ${(kit / plain).toFixed(3)}×`]
      }),
    )
  }
  return table
}
