import { describe, expect, test } from 'vitest'
import { diagnose } from './diagnose'

const errorsOf = (code) =>
  diagnose(`
    import * as tanstack from '@tanstack/react-query'
    import { matchError, patch, resultStream, ok } from 'result-query'
    import { api, defineInfiniteQuery, defineInfiniteQueryFamily, defineMutation, defineQuery, defineQueryFamily, taskById, taskList, type Task } from './test/types/fixtures'
    declare function load(): Promise<Task>
    const queryKey = ['tasks']
    ${code}`)

const EXPECTED = `is not assignable to type '"Expected a Result: return ok(data) or err(error)"'.`

describe('plain data in place of a Result', () => {
  test('is one line at the expression that returns it', () => {
    expect(errorsOf('defineQuery({ queryKey, queryFn: () => load() })')).toEqual([
      { at: 'load()', message: `Type 'Promise<Task>' ${EXPECTED}` },
    ])
  })

  test.each([
    ['a named function', 'queryFn', 'defineQuery({ queryKey, queryFn: load })'],
    ['a Response', `fetch('/')`, `defineQuery({ queryKey, queryFn: () => fetch('/') })`],
    [
      'a function that takes its context',
      'queryFn',
      'defineQuery({ queryKey, queryFn: async ({ signal }) => { return load() }, staleTime: 1 })',
    ],
    [
      'one branch of several',
      'queryFn',
      'defineQuery({ queryKey, async queryFn() { if (Math.random()) return ok(1); return 1 } })',
    ],
    [
      'a page',
      'load()',
      'defineInfiniteQuery({ queryKey, queryFn: ({ pageParam }) => load(), initialPageParam: 0, getNextPageParam: () => 1 })',
    ],
    ['a mutation', 'mutationFn', 'defineMutation({ mutationFn: (id: string) => load() })'],
    [
      'a forgotten return',
      'mutationFn',
      'defineMutation({ mutationFn: async () => { await api.clear() } })',
    ],
    ['a chunk', 'streamFn', 'resultStream({ async *streamFn() { yield 1 } })'],
  ])('is one error, at the function, for %s', (_, at, code) => {
    expect(errorsOf(code)).toEqual([{ at, message: expect.stringContaining(EXPECTED) }])
  })
})

test('a callback above the function whose data it takes is told apart from plain data', () => {
  const code =
    'defineQuery({ queryKey, select: (tasks) => tasks.length, queryFn: ({ signal }) => api.list(signal) })'
  expect(errorsOf(code)).toEqual([
    { at: 'api.list(signal)', message: expect.stringContaining('move this function above it') },
  ])
})

describe('a mistake in the options is the one error', () => {
  const QUERY = 'queryFn: ({ signal }) => api.list(signal), select: (tasks) => tasks.length'
  const FAMILY =
    'queryFn: (id: string, { signal }) => api.get(id, signal), select: (task) => task.id'
  const PAGES = 'queryFn: async ({ pageParam }) => ok(pageParam)'
  const SAVE = `mutationKey: ['save'], mutationFn: (id: string, { meta }) => api.get(id)`

  test.each([
    ['queryKey', `defineQuery({ ${QUERY} })`],
    [
      'queryKey',
      `defineQuery({ queryFn: () => api.list(), initialData: [], select: (tasks) => tasks.length })`,
    ],
    ['queryFn', `defineQuery({ queryKey, initialData: [1], select: () => 1 })`],
    ['queryKey', `defineQueryFamily({ ${FAMILY} })`],
    ['getNextPageParam', `defineInfiniteQuery({ queryKey, ${PAGES}, initialPageParam: 0 })`],
    ['initialPageParam', `defineInfiniteQuery({ queryKey, ${PAGES}, getNextPageParam: () => 1 })`],
    [
      'getNextPageParam',
      `defineInfiniteQueryFamily({ queryKey, queryFn: (id: string, { pageParam }) => ok(pageParam + id), initialPageParam: 0 })`,
    ],
    ['mutationFn', `defineMutation({ mutationKey: ['save'], invalidates: (id: string) => [] })`],
  ])('a missing %s is named: %s', (name, code) => {
    expect(errorsOf(code)).toMatchObject([
      { message: expect.stringContaining(`Property '${name}' is missing`) },
    ])
  })

  test.each([
    ['querykey', `defineQuery({ querykey: ['tasks'], ${QUERY} })`],
    ['stalTime', `defineQuery({ queryKey, ${QUERY}, stalTime: 5 })`],
    [
      'queryFunction',
      `defineQuery({ queryKey, queryFunction: () => api.list(), initialData: [] })`,
    ],
    ['key', `defineQueryFamily({ key: ['tasks'], ${FAMILY} })`],
    [
      'getNextPage',
      `defineInfiniteQuery({ queryKey, ${PAGES}, initialPageParam: 0, getNextPage: () => 1 })`,
    ],
    [
      'firstPageParam',
      `defineInfiniteQuery({ queryKey, ${PAGES}, firstPageParam: 0, getNextPageParam: () => 1 })`,
    ],
    ['invalidate', `defineMutation({ ${SAVE}, invalidate: [] })`],
    [
      'resultMutationFn',
      `defineMutation({ mutationKey: ['save'], resultMutationFn: api.get, invalidates: (id: string) => [] })`,
    ],
    ['stalTime', `taskList.with({ select: (tasks) => tasks.length, stalTime: 5 })`],
  ])('a misspelt %s is named: %s', (at, code) => {
    expect(errorsOf(code)).toEqual([
      { at, message: expect.stringContaining(`'${at}' does not exist`) },
    ])
  })

  test.each([
    ['staleTime', `defineQuery({ queryKey, ${QUERY}, staleTime: 'soon' })`],
    ['queryKey', `defineQuery({ queryKey: 'tasks', ${QUERY} })`],
    ['gcTime', `defineQueryFamily({ queryKey, ${FAMILY}, gcTime: '5m' })`],
    ['scope', `defineMutation({ ${SAVE}, scope: 'tasks' })`],
    ['enabled', `taskById.with({ select: (task) => task.id, enabled: 1 })`],
  ])('a wrong %s is underlined: %s', (at, code) => {
    expect(errorsOf(code)).toMatchObject([{ at }])
  })
})

test('a family that was not called says how to call it', () => {
  expect(errorsOf('tanstack.useQuery(taskById)')).toMatchObject([
    { message: expect.stringContaining('family(input).options') },
  ])
})

test('a misspelt tag is one error, at the tag', () => {
  const code = `defineQuery({ queryKey, queryFn: ({ signal }) => api.list(signal), retryOn: ['NotFonud'] })`
  expect(errorsOf(code)).toEqual([
    { at: `'NotFonud'`, message: expect.stringContaining(`Did you mean '"NotFound"'?`) },
  ])
})

test('a patch that returns other data is one line at that data', () => {
  expect(errorsOf('patch(taskList, (tasks) => tasks.length)')).toEqual([
    { at: 'tasks.length', message: `Type 'number' is not assignable to type 'Task[]'.` },
  ])
})

test.each([
  'tanstack.useQuery(taskList)',
  'tanstack.useSuspenseQuery(taskList)',
  'tanstack.useQuery({ ...taskList, staleTime: 1 })',
  'tanstack.useInfiniteQuery({ ...defineInfiniteQuery({ queryKey, queryFn: () => ok(1), initialPageParam: 0, getNextPageParam: () => 1 }), initialPageParam: 0, getNextPageParam: () => 1 })',
  'tanstack.useMutation(defineMutation({ mutationFn: () => ok() }))',
])('a forgotten .options is named: %s', (code) => {
  expect(errorsOf(code)).toMatchObject([{ message: expect.stringContaining('definition.options') }])
})

test("a hook's error that may be null is refused by matchError", () => {
  const code = 'matchError(tanstack.useQuery(taskList.options).error, { _: () => 1 })'
  expect(errorsOf(code)).toMatchObject([{ message: expect.stringContaining('test it first') }])
})

test.each([
  'patch(taskList.queryKey, (tasks) => tasks)',
  `defineMutation({ mutationFn: () => ok(), invalidates: [['tasks']] })`,
])('a key in place of a target says what a target is: %s', (code) => {
  expect(errorsOf(code)[0].message).toContain('DefinitionOrFilters')
})
