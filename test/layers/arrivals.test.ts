import { describe, expect, test } from 'vitest'
import { pushed, received, reset, responded, written } from '../../src/layers/arrivals'
import { fetchStarted, layerSettled, nextStep } from '../../src/layers/lifecycle'
import { savedData } from '../../src/layers/replay'
import { append, include, machine } from './stack'

const watched = (stack) => nextStep(stack, true, true)

describe('a response', () => {
  test.each(['before', 'after'])('of a fetch that began %s a plain layer is ignored', (when) => {
    const { stack, plain, shown } = machine('a')
    if (when === 'before') fetchStarted(stack, 'whole')
    plain('b')
    if (when === 'after') fetchStarted(stack, 'whole')
    expect(responded(stack, ['a', 'b', 'x'])).toBe('ignore')
    expect(shown()).toBe('ab')
  })

  test.each([[['a', 'x']], [['a', 'x', 'b']]])('%j goes under a repeatable layer', (response) => {
    const { stack, repeatable, shown } = machine('a')
    repeatable('b')
    fetchStarted(stack, 'whole')
    expect(responded(stack, response)).toBe('show')
    expect(shown()).toBe('axb')
  })

  test('takes a saved layer’s place only if its fetch began after the success', () => {
    const { stack, repeatable, shown } = machine('a')
    const b = repeatable('b')
    fetchStarted(stack, 'whole')
    layerSettled(stack, b, 'saved')
    responded(stack, ['a'])
    expect(shown()).toBe('ab')
    fetchStarted(stack, 'whole')
    responded(stack, ['a'])
    expect(shown()).toBe('a')
  })

  test('keeps a later call that it has, when an earlier one is saved during its fetch', () => {
    const { stack, plain, repeatable, shown } = machine('a')
    const earlier = repeatable('b', { changes: [() => ['b']] })
    layerSettled(stack, plain('c', { changes: [() => ['c']] }), 'saved')
    fetchStarted(stack, 'whole')
    layerSettled(stack, earlier, 'saved')
    watched(stack)
    expect([responded(stack, ['c']), shown()]).toEqual(['show', 'c'])
  })

  test('that is the first goes under a plain layer, and is refetched even if not watched', () => {
    const { stack, plain, shown } = machine()
    fetchStarted(stack, 'whole')
    layerSettled(stack, plain('b', { refetch: false }), 'saved')
    expect(watched(stack)).toBe('wait')
    expect(responded(stack, ['a'])).toBe('show')
    expect(shown()).toBe('ab')
    expect(nextStep(stack, false, true)).toBe('refetch')
  })
})

describe('a push', () => {
  test('goes under the layers, and outlasts their refusal', () => {
    const { stack, plain, shown } = machine('a')
    const b = plain('b')
    pushed(stack, { changes: [append('x')], repeatable: false })
    expect(shown()).toBe('axb')
    layerSettled(stack, b, 'refused')
    expect(shown()).toBe('ax')
  })

  test('that is repeatable is applied to the response that it crossed', () => {
    const { stack, shown } = machine('a')
    fetchStarted(stack, 'whole')
    pushed(stack, { changes: [include('x')], repeatable: true })
    expect(responded(stack, ['a', 'y'])).toBe('show')
    expect(shown()).toBe('ayx')
  })

  test('that is plain costs one response, and the next is shown as stale', () => {
    const { stack } = machine('a')
    const verdicts = ['x', 'y'].map((item) => {
      fetchStarted(stack, 'whole')
      pushed(stack, { changes: [append(item)], repeatable: false })
      return responded(stack, ['a'])
    })
    expect(verdicts).toEqual(['ignore', 'stale'])
  })

  test('past 10,000 in one fetch is not kept, and that response is ignored', () => {
    const { stack } = machine('a')
    fetchStarted(stack, 'whole')
    for (let count = 0; count < 10_050; count++) {
      pushed(stack, { changes: [include('x')], repeatable: true })
    }
    expect(stack.fetch.pushes).toHaveLength(10_000)
    expect([responded(stack, ['a']), watched(stack)]).toEqual(['ignore', 'refetch'])
  })
})

test.each([
  ['plain', 'ignore', 'ab'],
  ['repeatable', 'show', 'axb'],
])('data of unknown age, under a %s layer, gets "%s"', (kind, verdict, after) => {
  const made = machine('a')
  made[kind]('b')
  expect(received(made.stack, ['a', 'x'])).toBe(verdict)
  expect(made.shown()).toBe(after)
})

test('a write has the layers in it, and so is not taken for saved data', () => {
  const { stack, plain, shown } = machine('a')
  plain('b')
  written(stack, ['a', 'b', 'w'], true)
  expect(shown()).toBe('abw')
  expect(savedData(stack)).toEqual(['a'])
})

test('after a reset the pending layers go on the initial data', () => {
  const { stack, plain, shown } = machine('a')
  plain('b')
  reset(stack, ['i'])
  expect(shown()).toBe('ib')
})
