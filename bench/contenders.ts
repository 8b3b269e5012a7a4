import type { QueryClient, UseQueryOptions } from '@tanstack/react-query'
import * as kit from 'result-query'
import * as wellcraftedQuery from 'wellcrafted/query'
import { Err, Ok } from 'wellcrafted/result'
import * as recipe from './recipe.ts'

/** One query and one mutation on the same service. */
interface Calls {
  options: UseQueryOptions<number, unknown>
  fetch: () => Promise<unknown>
  execute: () => Promise<unknown>
}

/** The service gives its next number, or `undefined` to fail with a declared error. */
export type Contender = (client: QueryClient, next: () => Promise<number | undefined>) => Calls

const queryKey = ['tasks', 'detail', 7]
const notFound = { type: 'NotFound', name: 'NotFound', message: 'No task 7' }

const plain: Contender = (client, next) => {
  // A plain object and no `Error`: the cheapest failure that TanStack allows.
  async function service(): Promise<number> {
    const value = await next()
    if (value === undefined) throw notFound
    return value
  }
  const options = { queryKey, queryFn: service }
  const mutation = { mutationFn: service }
  return {
    options,
    fetch: () => client.query(options),
    execute: () => client.getMutationCache().build(client, mutation).execute(undefined),
  }
}

const wellcrafted: Contender = (client, next) => {
  async function service(): Promise<Ok<number> | Err<typeof notFound>> {
    const value = await next()
    return value === undefined ? Err(notFound) : Ok(value)
  }
  const { defineQuery, defineMutation } = wellcraftedQuery.createQueryFactories(client)
  const query = defineQuery({ queryKey, queryFn: service })
  const mutation = defineMutation({ mutationKey: undefined as never, mutationFn: service })
  return {
    options: query.options as Calls['options'],
    fetch: () => query.fetch(),
    execute: () => mutation.execute(),
  }
}

const byHand: Contender = (client, next) => {
  const service = recipe.unwrapping(async () => {
    const value = await next()
    return value === undefined ? recipe.err(notFound) : recipe.ok(value)
  })
  const options = { queryKey, queryFn: service }
  const mutation = { mutationFn: service }
  return {
    options,
    fetch: () => recipe.fetchQuery(client, options),
    execute: () => recipe.execute(client, mutation),
  }
}

const resultQuery: Contender = (client, next) => {
  async function service(): Promise<kit.Result<number, typeof notFound>> {
    const value = await next()
    return value === undefined ? kit.err(notFound) : kit.ok(value)
  }
  const { defineQuery, defineMutation } = kit.createQueryFactories(client)
  const query = defineQuery({ queryKey, queryFn: service })
  const mutation = defineMutation({ mutationFn: service })
  return {
    options: query.options as unknown as Calls['options'],
    fetch: () => query.fetch(),
    execute: () => mutation.execute(),
  }
}

export const contenders = { plain, wellcrafted, recipe: byHand, kit: resultQuery }
