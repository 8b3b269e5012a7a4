import { isDeepStrictEqual } from 'node:util'
import { layerOpened } from '../../src/layers/lifecycle'
import { replay } from '../../src/layers/replay'
import { createStack } from '../../src/layers/Stack'

export const append = (item) => (items) => [...items, item]
export const include = (item) => (items) => (items.includes(item) ? items : [...items, item])

/** A stack with no TanStack behind it. `plain` and `repeatable` open a layer that adds an item. */
export function machine(...confirmed) {
  const stack = createStack(confirmed.length ? confirmed : undefined, isDeepStrictEqual)
  let calls = 0
  function open(change, repeatable, fields) {
    const layer = { id: ++calls, changes: [change], status: 'pending', refetch: true }
    layerOpened(stack, Object.assign(layer, { repeatable }, fields))
    return layer
  }
  return {
    stack,
    plain: (item, fields) => open(append(item), false, fields),
    repeatable: (item, fields) => open(include(item), true, fields),
    shown: () => replay(stack, stack.confirmed, stack.layers)?.join(''),
  }
}
