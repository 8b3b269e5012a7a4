import { useMutation, useQuery } from '@tanstack/react-query'
import { matchError, patch, resultQueryFn, type HookError, type Result } from 'result-query'
import { factories } from './definitions.js'

const { defineQuery, defineQueryFamily, defineInfiniteQuery, defineMutation } = factories
declare function load<T, E = 'Gone'>(path: string): Promise<Result<T, E>>

export function resource<T extends { id: string }>(path: string, blank: T) {
  const list = defineQuery({ queryKey: [path, 'list'], queryFn: () => load<T[]>(path) })
  const one = defineQueryFamily({
    queryKey: [path],
    queryFn: (id: T['id']) => load<T>(id),
    initialData: blank,
  })
  const edit = defineMutation({
    mutationKey: [path],
    mutationFn: (row: T) => load<T>(row.id),
    optimistic: (row) => [patch(one(row.id), (old) => ({ ...old, ...row }))],
  })
  const useOne = (id: T['id']) => useQuery(one(id).options)
  const useEdit = () => useMutation(edit.options)
  return { list, one, edit, useOne, useEdit, execute: edit.execute }
}

export const reader = <T, E>(path: string) =>
  defineQuery({ queryKey: [path], queryFn: () => load<T, E>(path) })
export const search = <T, E, Input>(path: string) =>
  defineQueryFamily({ queryKey: [path], queryFn: (_input: Input) => load<T, E>(path) })
export const pager = <T, E>(path: string) =>
  defineInfiniteQuery({
    queryKey: [path],
    queryFn: () => load<T, E>(path),
    initialPageParam: 0,
    getNextPageParam: () => 1,
  })
export const writer = <T, E>(path: string) => defineMutation({ mutationFn: () => load<T, E>(path) })
export const byHand = <T>(path: string) => resultQueryFn(() => load<T>(path))

export const optionsOf = <T, E>(path: string) => reader<T, E>(path).options
export const spreadOf = <T, E>(path: string) => ({ ...reader<T, E>(path).options, staleTime: 0 })
export const useRead = <T, E>(path: string) => useQuery(reader<T, E>(path).options)
export const useProblem = <T, E>(path: string) => useMutation(writer<T, E>(path).options).error
export const explain = <E>(error: HookError<E>) => matchError(error, { _: () => error.message })

export const tasks = resource('tasks', { id: '', title: '' })

export const extended = <Rest extends { staleTime?: number }>(rest: Rest) => ({
  one: defineQuery({ queryKey: ['one'], queryFn: () => load<number>('one'), ...rest }),
  byId: defineQueryFamily({ queryKey: ['id'], queryFn: (id: string) => load<number>(id), ...rest }),
})
