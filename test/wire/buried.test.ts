import { inspect } from 'node:util'
import {
  dehydrateWithErrors,
  defineErrors,
  err,
  ok,
  partition,
  ResultError,
  trySync,
} from 'result-query'
import { defineAction, toResponse } from 'result-query/server'
import { controlled, createTestClient } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { throwing } from '../errors/thrown.ts'
import { kit } from '../support/kit'
import { EXITS, redactedAs } from './exits.ts'

const crashOf = (cause = new Error('secret')) => trySync({ try: throwing(cause) }).error
const silenceLog = () => vi.spyOn(console, 'error').mockImplementation(() => {})
const REDACTED = redactedAs(expect.any(String))

function team(size) {
  const users = Array.from({ length: size }, (_, id) => ({ id }))
  for (const user of users) user.teammates = users.filter((other) => other !== user)
  return users
}

function diamonds(depth) {
  let top = { end: true }
  for (let level = 0; level < depth; level++) top = { left: top, right: top }
  return top
}

describe.each(Object.entries(EXITS))('through %s', (_, exit) => {
  const send = (result, report = () => {}) => exit(result, report)

  test('a crash among the errors of a success is redacted, and reported under its id', async () => {
    const [bug, report] = [new Error('secret'), vi.fn()]
    const { data } = await send(ok(partition([ok(1), err(crashOf(bug))])), report)
    expect(data).toEqual({ data: [1], errors: [REDACTED] })
    expect(report.mock.calls).toEqual([[bug, data.errors[0].id]])
  })

  test('a crash inside an error is reported once, also as a ResultError', async () => {
    const [crash, report] = [crashOf(), vi.fn()]
    const { error } = await send(
      err({ type: 'Many', all: [crash, new ResultError(crash)] }),
      report,
    )
    expect(report).toHaveBeenCalledOnce()
    expect(error.all).toEqual(Array(2).fill(redactedAs(undefined)))
  })

  test('a crash that an action has redacted keeps its id, and is not reported again', async () => {
    const report = vi.fn()
    expect(await send(ok([redactedAs('7')]), report)).toEqual(ok([redactedAs('7')]))
    expect(report).not.toHaveBeenCalled()
  })

  test('a failed undo inside a success is reported', async () => {
    const [cause, report] = [{ error: 'Declined', failures: ['secret'] }, vi.fn()]
    expect(await send(ok([{ type: 'UndoFailed', cause }]), report)).toEqual(
      ok([{ type: 'UndoFailed' }]),
    )
    expect(report).toHaveBeenCalledExactlyOnceWith(cause, expect.any(String))
  })

  const Db = defineErrors({ Down: () => ({ message: 'Down', cause: 'secret' }) })
  const upstream = () => ({
    type: 'Http',
    message: 'HTTP 500: secret',
    status: 500,
    body: 'secret',
    retryable: true,
  })

  test.each([
    ['from partition', () => partition([err({ type: 'Down', cause: 'secret' })]).errors],
    ['from defineErrors', () => Db.Down().error],
    ['in an Err', () => err({ type: 'Down', cause: { sql: 'secret' } })],
    ['in a ResultError', () => new ResultError({ kind: 'Down', cause: 'secret' })],
    [
      'caused by an Error',
      () => ({ type: 'Down', cause: Object.assign(new Error(), { sql: 'secret' }) }),
    ],
    ['that is an Error', () => Object.assign(new Error('Down'), { cause: 'secret' })],
    ['of another server', upstream],
    ['of another server, in a ResultError', () => new ResultError(upstream())],
    ['behind toJSON', () => ({ toJSON: () => ({ last: crashOf() }) })],
  ])('an error %s is cleaned inside a success', async (_, make) => {
    const result = await send(ok({ saved: 1, failed: make() }))
    expect(result.data).toMatchObject({ saved: 1, failed: expect.anything() })
    expect(inspect(result, { depth: null }) + JSON.stringify(result)).not.toContain('secret')
  })

  test.each(['_tag', 'type', 'code', 'name'])(
    'an error tagged by %s loses its cause inside another',
    async (key) => {
      const inner = { [key]: 'Database', cause: { details: 'secret' } }
      expect(await send(err({ type: 'Many', inner }))).toEqual(
        err({ type: 'Many', inner: { [key]: 'Database' } }),
      )
    },
  )

  test('users’ records keep their cause', async () => {
    const flood = { name: 'Flood', cause: 'rain' }
    const records = [
      flood,
      { type: 'outage', message: 'Disk full', cause: { id: 1 }, stack: 'north' },
      { type: 'Unexpected', amount: 30 },
    ]
    expect(await send(ok(records))).toEqual(ok(records))
    expect(await send(err({ type: 'Duplicate', flood }))).toEqual(err({ type: 'Duplicate', flood }))
  })

  test.each([9, 40])('%i records that refer to each other make a small error', async (size) => {
    const { error } = await send(err({ type: 'Conflict', user: team(size)[0] }))
    expect(error).toMatchObject({ type: 'Conflict', user: { id: 0 } })
    expect(JSON.stringify(error).length).toBeLessThan(50_000)
  })

  test('a part that a thousand others share arrives at each place', async () => {
    const allowed = Array.from({ length: 200 }, (_, at) => at)
    const error = {
      type: 'Refused',
      rows: Array.from({ length: 1000 }, (_, id) => ({ id, allowed })),
    }
    expect(JSON.stringify(await send(err(error)))).toBe(JSON.stringify(err(error)))
  })
})

describe('shared parts that share parts', () => {
  test('stay shared for React', async () => {
    const { error } = await EXITS.action(err(diamonds(60)))
    let bottom = error
    while (bottom.right) bottom = bottom.right
    expect(bottom).toEqual({ end: true })
  })

  test.each([err({ type: 'Deep', top: diamonds(60) }), ok([err({ user: team(40)[0] })])])(
    'make a small body in JSON (%#)',
    async (result) => {
      const response = toResponse(result)
      expect(response.status).toBeLessThan(500)
      expect((await response.text()).length).toBeLessThan(500_000)
    },
  )
})

describe('an action’s data', () => {
  const send = async (data) => (await EXITS.action(ok(data), () => {})).data

  test('is copied only on the way to an error, and the original is unchanged', async () => {
    const crash = crashOf()
    const data = {
      rows: [{ id: 1 }],
      failed: [crash],
      element: { $$typeof: Symbol(), props: [crash] },
    }
    const sent = await send(data)
    expect(sent.rows).toBe(data.rows)
    expect(sent.element).toBe(data.element)
    expect(data.failed[0]).toBe(crash)
    expect(await send(data.rows)).toBe(data.rows)
  })

  test('keeps a field named __proto__ as a field', async () => {
    const sent = await send(Object.fromEntries([['__proto__', [crashOf()]]]))
    expect(Object.entries(sent)).toEqual([['__proto__', [REDACTED]]])
  })

  test('is cleaned when it comes later', async () => {
    const closed = vi.fn()
    async function* each() {
      try {
        yield err(crashOf())
        return crashOf()
      } finally {
        closed()
      }
    }
    const sent = await send({ one: Promise.resolve(err(crashOf())), all: each(), left: each() })
    expect(await sent.one).toEqual(err(REDACTED))
    expect([await sent.all.next(), await sent.all.next()]).toEqual([
      { done: false, value: err(REDACTED) },
      { done: true, value: REDACTED },
    ])
    await sent.left.next()
    await sent.left.return()
    expect(closed).toHaveBeenCalledTimes(2)
    await expect((await send([Promise.reject(new Error('Late'))]))[0]).rejects.toThrow('Late')
  })

  test('may have a toJSON or a getter that throws', async () => {
    const get = throwing(new Error('No'))
    for (const data of [
      { toJSON: get },
      Object.defineProperty({}, 'a', { get, enumerable: true }),
    ]) {
      expect((await send(data)) === data).toBe(true)
    }
  })

  test.each([ok, err])(
    'that grows without end is Unexpected (%#)',
    async (wrap) => {
      const report = vi.fn()
      const endless = () => ({
        get next() {
          return endless()
        },
      })
      expect(await EXITS.action(wrap(endless()), report)).toEqual(err(REDACTED))
      expect(report.mock.lastCall[0].message).toContain('nests without end')
    },
    60_000,
  )

  test('is logged by default', async () => {
    const log = silenceLog()
    const { data } = await defineAction({ handler: () => ok([crashOf('bug')]) })()
    expect(log.mock.calls).toEqual([[expect.stringContaining(data[0].id), 'bug']])
  })
})

describe('dehydrateWithErrors', () => {
  test('cleans data before serializeData sees it, and logs a crash once for two calls', () => {
    const log = silenceLog()
    const client = createTestClient()
    client.setQueryData(['all'], [crashOf()])
    const [first] = dehydrateWithErrors(client, { serializeData: JSON.stringify }).queries
    client.setDefaultOptions({ dehydrate: { serializeData: JSON.stringify } })
    const [second] = dehydrateWithErrors(client).queries
    expect(JSON.parse(first.state.data)).toEqual([REDACTED])
    expect(second.state.data).toBe(first.state.data)
    expect(log).toHaveBeenCalledOnce()
  })

  test('cleans the data of a streamed query', async () => {
    silenceLog()
    const { client, defineQuery } = kit()
    const load = controlled()
    void defineQuery({ queryKey: ['all'], queryFn: load }).fetch()
    const [{ promise }] = dehydrateWithErrors(client, { shouldDehydrateQuery: () => true }).queries
    load.calls[0].resolve(ok([crashOf()]))
    expect(await promise).toEqual([REDACTED])
  })

  test('cleans a mutation’s variables and data', async () => {
    silenceLog()
    const { client, defineMutation } = kit()
    await defineMutation({ mutationFn: ok }).execute([crashOf()])
    const [{ state }] = dehydrateWithErrors(client, {
      shouldDehydrateMutation: () => true,
    }).mutations
    expect(state).toMatchObject({ variables: [REDACTED], data: [REDACTED] })
    expect(JSON.stringify(state)).not.toContain('secret')
  })
})
