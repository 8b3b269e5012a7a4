import { QueryClient } from '@tanstack/react-query'
import { createQueryFactories, err, ok, step, type Result } from 'result-query'
import { defineAction } from 'result-query/server'

const { defineMutation, defineQuery } = createQueryFactories(new QueryClient())

export const parse = (text: string): Result<number, 'Empty'> => (text ? ok(1) : err('Empty'))
export const save = defineMutation({ mutationFn: async () => parse('1') })
export const list = defineQuery({ queryKey: ['list'], queryFn: () => ok([1]) })
export const action = defineAction({ handler: () => parse('1') })

export async function* shared() {
  return yield* step(parse('1'), { undo: () => {} })
}

export async function* stream() {
  yield parse('1')
}

type Json = string | Json[]
export declare const db: { execute(): Promise<{ rows: Json[] }>; json(): Json }
export declare const flag: boolean
export declare const maybe: typeof save | undefined
