import { describe, expect, test, vi } from 'vitest'
import { responded } from '../../src/layers/arrivals'
import {
  fetchFailed,
  fetchStarted,
  isDone,
  layerSettled,
  nextStep,
} from '../../src/layers/lifecycle'
import { savedData } from '../../src/layers/replay'
import { append, machine } from './stack'

const watched = (stack) => nextStep(stack, true, true)
const unwatched = (stack) => nextStep(stack, false, true)

describe('layers', () => {
  test('apply in the order of the calls, whenever they open', () => {
    const { plain, shown } = machine('a')
    plain('c', { id: 2 })
    plain('b', { id: 1 })
    expect(shown()).toBe('abc')
  })

  test('lose only the one that is refused', () => {
    const { stack, plain, shown } = machine('a')
    const [b] = [plain('b'), plain('c')]
    layerSettled(stack, b, 'refused')
    expect(shown()).toBe('ac')
  })

  test('take their confirm for their own change, and their own again if that throws', () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { stack, plain, shown } = machine('a')
    const [b, c] = [plain('b'), plain('c')]
    layerSettled(stack, b, 'saved', append('B'))
    layerSettled(stack, c, 'saved', () => JSON.parse(''))
    expect(shown()).toBe('aBc')
    expect(logged).toHaveBeenCalledOnce()
  })

  test('are in the saved data once they are saved', () => {
    const { stack, plain } = machine('a')
    const [, c] = [plain('b'), plain('c')]
    layerSettled(stack, c, 'saved')
    expect(savedData(stack)).toEqual(['a', 'c'])
  })
})

describe('the refetch', () => {
  test('is due when the last layer has settled, and the stack is done with its response', () => {
    const { stack, plain } = machine('a')
    const [b, c] = [plain('b'), plain('c')]
    layerSettled(stack, b, 'saved')
    expect(watched(stack)).toBe('wait')
    layerSettled(stack, c, 'refused')
    expect(watched(stack)).toBe('refetch')
    fetchStarted(stack, 'whole')
    expect([watched(stack), isDone(stack)]).toEqual(['wait', false])
    responded(stack, ['a', 'b'])
    expect([watched(stack), isDone(stack)]).toEqual(['wait', true])
  })

  test('waits for a row edit, and a later layer is not merged underneath that', () => {
    const { stack, repeatable } = machine('a')
    stack.firstEdit = 0
    stack.awaited.add('edit')
    layerSettled(stack, repeatable('b', { id: 1 }), 'saved')
    expect(watched(stack)).toBe('wait')
    stack.awaited.clear()
    expect([unwatched(stack), stack.confirmed]).toEqual(['markStale', ['a']])
  })

  test('only marks a query that nobody watches, whose data keeps the change', () => {
    const { stack, repeatable } = machine('a')
    layerSettled(stack, repeatable('b'), 'saved')
    expect([unwatched(stack), isDone(stack)]).toEqual(['markStale', true])
    expect(stack.confirmed).toEqual(['a', 'b'])
  })

  test.each([
    ['saved', 'wait'],
    ['ended', 'refetch'],
  ])('under refetch: false, after a layer has %s, is "%s"', (ending, step) => {
    const { stack, plain } = machine('a')
    layerSettled(stack, plain('b', { refetch: false }), ending)
    expect(watched(stack)).toBe(step)
  })

  test('that fails is not made again', () => {
    const { stack, plain, shown } = machine('a')
    layerSettled(stack, plain('b'), 'saved')
    watched(stack)
    fetchStarted(stack, 'whole')
    expect(fetchFailed(stack)).toBe(true)
    expect([watched(stack), isDone(stack), shown()]).toEqual(['wait', true, 'ab'])
  })

  test('that a further page replaces is due again after it', () => {
    const { stack, repeatable } = machine('a')
    layerSettled(stack, repeatable('b'), 'saved')
    fetchStarted(stack, 'whole')
    fetchStarted(stack, 'page')
    expect(watched(stack)).toBe('wait')
    responded(stack, ['a', 'z'])
    expect(watched(stack)).toBe('refetch')
  })
})

test('saved layers do not pile up while some mutation is always pending', () => {
  const { stack, repeatable } = machine('a')
  let last = repeatable(0)
  for (let item = 1; item < 500; item++) {
    const next = repeatable(item)
    layerSettled(stack, last, 'saved')
    watched(stack)
    last = next
  }
  expect(stack.layers).toHaveLength(33)
  expect(savedData(stack)).toHaveLength(500)
})
