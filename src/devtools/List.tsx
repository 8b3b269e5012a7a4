import { useState, type ReactElement, type ReactNode } from 'react'

interface ListProps<Item> {
  label: string
  items: readonly Item[]
  keyOf?: (item: Item) => string
  children: (item: Item) => ReactNode
}

const PAGE = 25

/** Renders a page of items at a time, so that its cost does not grow with the cache. */
export function List<Item>({ label, items, keyOf, children }: ListProps<Item>): ReactElement {
  const [count, setCount] = useState(PAGE)
  const rest = items.length - count
  return (
    <>
      <ul aria-label={label}>
        {items.slice(0, count).map((item, index) => (
          <li key={keyOf?.(item) ?? index}>{children(item)}</li>
        ))}
      </ul>
      {rest > 0 && (
        <button type="button" className="rqd-button rqd-more" onClick={() => setCount(count * 2)}>
          Show {Math.min(rest, count)} more of {rest}
        </button>
      )}
    </>
  )
}
