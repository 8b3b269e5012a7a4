import { expect, test } from 'vitest'
import { countInstantiations } from '../../bench/types'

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
