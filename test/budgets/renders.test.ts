// @vitest-environment happy-dom
import { expect, test } from 'vitest'
import { contenders } from '../../bench/contenders'
import { countRenders, READERS } from '../../bench/renders'

test.each(Object.entries(READERS))(
  'a component that reads %s renders as often as with plain TanStack',
  async (_, read) => {
    const plain = await countRenders(contenders.plain, read)
    expect(plain.load).toBe(2)
    expect(await countRenders(contenders.kit, read)).toEqual(plain)
  },
)
