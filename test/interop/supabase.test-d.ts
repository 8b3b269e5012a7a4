import type { PostgrestClient, PostgrestError } from '@supabase/postgrest-js'
import { toResult } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'
import { defineAction, defineMutation, defineQuery, queryKey, type Routes } from './routes.ts'

type Task = { id: number; title: string }
declare const database: PostgrestClient

test('a request builder gives its rows and its error', async () => {
  const read = () => database.from('tasks').select().single<Task>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: read }).fetch(),
    mutation: await defineMutation({ mutationFn: read }).execute(),
    converted: await toResult(read()),
  }).toEqualTypeOf<Omit<Routes<Task, PostgrestError>, 'action'>>()

  const sent = await defineAction({ handler: read })()
  expectTypeOf(sent.data).toEqualTypeOf<Task | null>()
  if (!sent.ok && 'code' in sent.error) expectTypeOf(sent.error.hint).toEqualTypeOf<string>()
})
