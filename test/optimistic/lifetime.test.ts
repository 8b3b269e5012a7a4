import { MutationObserver, onlineManager } from '@tanstack/react-query'
import { err, ok } from 'result-query'
import { expectErr } from 'result-query/testing'
import { afterEach, describe, expect, test } from 'vitest'
import { settle } from '../support/async'
import { board } from './board'

afterEach(() => onlineManager.setOnline(true))

const noop = () => {}

describe('no layer outlives its mutation', () => {
  test.each([
    ['the hook unmounts', {}, (_observer, unmount) => unmount()],
    ['the hook is reset', {}, (observer) => observer.reset()],
    ['the callbacks are replaced', { onError: noop, onSuccess: noop, onSettled: noop }, noop],
    ['onMutate is replaced', { onMutate: noop }, noop],
    ['retry is replaced', { retry: false }, noop],
  ])('when %s', async (_, overrides, meanwhile) => {
    const { add, client, hasListeners, save, shown } = board()
    const observer = new MutationObserver(client, { ...add.options, ...overrides })
    const unmount = observer.subscribe(noop)
    observer.mutate('b').catch(noop)
    await settle()
    expect(shown()).toEqual(['a', 'b'])
    meanwhile(observer, unmount)
    save.calls[0].resolve(err('No'))
    await settle()
    expect([shown(), hasListeners()]).toEqual([['a'], false])
  })

  test('when onMutate throws', async () => {
    const onMutate = () => Promise.reject(new Error('Bug'))
    const { add, hasListeners, save, shown } = board({ mutation: { onMutate } })
    expectErr(await add.execute('b'), 'Unexpected')
    expect([shown(), save.calls, hasListeners()]).toEqual([['a'], [], false])
  })

  test('when a wrapper around onMutate throws', async () => {
    const { add, client, hasListeners, shown } = board()
    async function onMutate(...args) {
      await add.options.onMutate(...args)
      throw new Error('Bug')
    }
    const observer = new MutationObserver(client, { ...add.options, onMutate })
    await expect(observer.mutate('b')).rejects.toThrow('Bug')
    await settle()
    expect([shown(), hasListeners()]).toEqual([['a'], false])
  })

  test('when the query is removed', async () => {
    const { add, client, hasListeners, save, shown } = board()
    void add.execute('b')
    await settle()
    client.removeQueries()
    save.calls[0].resolve(err('No'))
    await settle()
    expect([shown(), hasListeners()]).toEqual([undefined, false])
  })

  test('when the query is reset', async () => {
    const { add, client, list, load, save, watch } = board()
    const { seen } = watch(list.options)
    void add.execute('b')
    void client.resetQueries()
    load.calls[0].resolve(ok(['new']))
    await settle()
    save.calls[0].resolve(err('No'))
    await settle()
    expect(seen).toEqual([['a'], ['a', 'b'], undefined, ['new', 'b'], ['new']])
  })

  test.each([ok(), err('No')])('after clear(), which nothing old survives: %j', async (reply) => {
    const { add, client, hasListeners, list, save, shown, state } = board()
    void add.execute('b')
    await settle()
    client.clear()
    expect(hasListeners()).toBe(false)
    client.setQueryData(list.queryKey, ['next user'])
    save.calls[0].resolve(reply)
    await settle()
    expect([shown(), state().isInvalidated]).toEqual([['next user'], true])
  })

  test('when a paused mutation is removed from its cache', async () => {
    const { add, client, hasListeners, shown } = board()
    onlineManager.setOnline(false)
    void add.execute('b')
    await settle()
    client.getMutationCache().clear()
    await settle()
    expect([shown(), hasListeners()]).toEqual([['a'], false])
  })
})

describe('a paused mutation shows its change at once', () => {
  test('offline', async () => {
    const { add, save, shown } = board()
    onlineManager.setOnline(false)
    void add.execute('b')
    await settle()
    expect([shown(), save.calls.length]).toEqual([['a', 'b'], 0])
    onlineManager.setOnline(true)
    await settle()
    expect([shown(), save.calls.length]).toEqual([['a', 'b'], 1])
  })

  test('queued in a scope', async () => {
    const { add, save, shown } = board({ mutation: { scope: { id: 'list' } } })
    void add.execute('b')
    void add.execute('c')
    await settle()
    expect([shown(), save.calls.length]).toEqual([['a', 'b', 'c'], 1])
    save.calls[0].resolve(err('No'))
    await settle()
    expect([shown(), save.calls.length]).toEqual([['a', 'c'], 2])
  })
})
