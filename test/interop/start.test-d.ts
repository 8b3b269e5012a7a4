import { createServerFn } from '@tanstack/start-client-core'
import { fetchResult, ok, partition, toResult } from 'result-query/result'
import { defineAction } from 'result-query/server'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

test('an action’s Result is the return value of a server function', () => {
  const Task = z.object({ title: z.string() })
  const add = defineAction({ input: Task, keepValues: ['title'], handler: (task) => ok(task) })
  const viaCall = createServerFn().handler(() => add({ title: 'Ship' }))
  const viaForm = createServerFn().handler(() => add(new FormData()))
  expectTypeOf(viaCall()).resolves.toHaveProperty('data').toEqualTypeOf<{ title: string } | null>()
  expectTypeOf(viaForm())
    .resolves.toHaveProperty('values')
    .toExtend<{ title?: string } | undefined>()

  const proxy = defineAction({ handler: () => fetchResult('/tasks/1', { data: Task }) })
  createServerFn().handler(() => proxy())
  const bulk = defineAction({
    handler: async () => ok(partition([await toResult(add({ title: '' }))])),
  })
  createServerFn().handler(() => bulk())
})
