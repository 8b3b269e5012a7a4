import { expect, test } from 'vitest'
import { countInstantiations } from '../../bench/types'
import { compile } from '../../bench/types/compile'

test('500 definitions cost the compiler no more than plain queryOptions, and 500 families 1.3 times', () => {
  const plain = countInstantiations('plain', 500)
  expect(countInstantiations('kit', 500) / plain).toBeLessThanOrEqual(1)
  expect(countInstantiations('family', 500) / plain).toBeLessThanOrEqual(1.3)
}, 180_000)

test.each([
  ['kit', 5000],
  ['family', 500],
])(
  'each query costs the compiler no more in a large app than in a small one: %s, %i',
  (style, count) => {
    const [ten, twenty, many] = [10, 20, count].map((n) => countInstantiations(style, n))
    const small = (twenty - ten) / 10
    expect(small).toBeGreaterThan(0)
    expect((many - twenty) / (count - 20)).toBeLessThanOrEqual(small * 1.01)
  },
  300_000,
)

/** The instantiations for `count` boards, each with its own types and a table of nested cards. */
function costOfBoards(count) {
  const boards = Array.from(
    { length: count },
    (_, n) => `
      type Card${n} = { id: number; listId: string; field${n}: string }
      type List${n} = { id: string; cards: Card${n}[]; size: number }
      const board${n} = holding<{ lists: List${n}[] }>()
      const lists${n} = defineRows<List${n}>().in(board${n}, { at: 'lists', order: 'manual' })
      defineRows<Card${n}>()
        .refers('listId', lists${n})
        .in(board${n}, { at: 'lists.*.cards', parent: lists${n}, count: 'lists.*.size' })`,
  )
  const { diagnostics, instantiations } = compile(`
    import { defineRows } from 'result-query'
    import { holding } from './test/types/rowFixtures'
    ${boards.join('\n')}`)
  expect(diagnostics).toEqual([])
  return instantiations
}

test('a board of two tables costs the compiler the same in a large app as in a small one', () => {
  const [ten, twenty, many] = [10, 20, 200].map(costOfBoards)
  const each = (twenty - ten) / 10
  expect(each).toBeLessThanOrEqual(2200)
  expect((many - twenty) / 180).toBeLessThanOrEqual(each * 1.01)
}, 180_000)
