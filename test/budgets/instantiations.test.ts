import { expect, test } from 'vitest'
import { countInstantiations } from '../../bench/types'

test('500 definitions cost the compiler at most 1.3 times plain queryOptions', () => {
  const ratio = countInstantiations('kit', 500) / countInstantiations('plain', 500)
  expect(ratio).toBeLessThanOrEqual(1.3)
}, 180_000)

test('a definition costs the compiler no more in a large app than in a small one', () => {
  const [ten, twenty, many] = [10, 20, 520].map((count) => countInstantiations('kit', count))
  const small = (twenty - ten) / 10
  expect(small).toBeGreaterThan(0)
  expect((many - twenty) / 500).toBeLessThanOrEqual(small * 1.01)
}, 180_000)
