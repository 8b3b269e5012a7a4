import { peek } from '../errors/peek.js'
import {
  assertShallow,
  contentsOf,
  emptyLike,
  fill,
  isContainer,
  type Contents,
} from './contents.js'
import { ErrorCleaner, type Writer } from './ErrorCleaner.js'
import { errorOfErr, isErrorInData } from './isError.js'
import { isSimpleData } from './isSimpleData.js'
import type { Reporter } from './Reporter.js'

/** An object in the data. */
interface Part {
  /** The object, or what its `toJSON` gives, since that is what leaves. */
  sent: object
  contents?: Contents
  holders: Part[]
  depth: number
}

interface Survey {
  parts: Map<unknown, Part>
  errors: Set<Part>
  /** Promises and async generators, which React streams. */
  later: Set<Part>
}

function sentFor(value: object): unknown {
  const toJSON = peek(value, 'toJSON')
  if (typeof toJSON !== 'function' || isErrorInData(value)) return value
  try {
    return toJSON.call(value)
  } catch {
    // Whatever writes the response meets the same throw, if it calls `toJSON` at all.
    return value
  }
}

function comesLater(value: object): boolean {
  return value instanceof Promise || peek(value, Symbol.toStringTag) === 'AsyncGenerator'
}

/** Visits each object once, and notes which others hold it. */
function survey(data: unknown): Survey {
  const found: Survey = { parts: new Map(), errors: new Set(), later: new Set() }
  const unopened: Part[] = []

  function meet(value: unknown, holder?: Part): Part | undefined {
    // A React element is rendered, not sent.
    if (!isContainer(value) || peek(value, '$$typeof')) return
    let part = found.parts.get(value)
    if (part) {
      if (holder) part.holders.push(holder)
      return part
    }
    const sent = sentFor(value)
    if (!isContainer(sent)) return
    part = { sent, holders: holder ? [holder] : [], depth: holder ? holder.depth + 1 : 0 }
    found.parts.set(value, part)
    unopened.push(part)
    return part
  }

  meet(data)
  for (let part = unopened.pop(); part; part = unopened.pop()) {
    assertShallow(part.depth)
    if (isErrorInData(part.sent)) found.errors.add(part)
    else if (comesLater(part.sent)) found.later.add(part)
    else {
      part.contents = contentsOf(part.sent)
      for (const value of part.contents.parts) meet(value, part)
      const error = meet(errorOfErr(part.sent), part)
      if (error) found.errors.add(error)
    }
  }
  return found
}

async function* eachCleaned(
  items: AsyncGenerator<unknown, unknown>,
  clean: (data: unknown) => unknown,
): AsyncGenerator<unknown, unknown> {
  try {
    let next = await items.next()
    for (; !next.done; next = await items.next()) yield clean(next.value)
    return clean(next.value)
  } finally {
    await items.return(undefined)
  }
}

function cleanedLater(later: object, clean: (data: unknown) => unknown): unknown {
  if (!(later instanceof Promise)) return eachCleaned(later as AsyncGenerator, clean)
  const cleaned = later.then(clean)
  // JSON never looks at a promise, and the rejection of ours must not end the process.
  cleaned.catch(() => {})
  return cleaned
}

/**
 * The form in which a success may leave a server: each error in it is cleaned as if it were the
 * Result's own. Only the objects that lead to one are copied, so other data is the very same.
 */
export function dataForClient(data: unknown, reporter: Reporter, writer: Writer): unknown {
  if (isSimpleData(data)) return data
  const { parts, errors, later } = survey(data)
  const changed = new Set([...errors, ...later])
  // A set's iterator also visits what is added meanwhile.
  for (const { holders } of changed) for (const holder of holders) changed.add(holder)

  const cleaner = new ErrorCleaner(reporter, writer)
  for (const { sent } of errors) cleaner.expect(sent)

  // A copy is made empty and filled later, so that a cycle finds it. Only what the answer still
  // holds is reached: an error's `cause` is not.
  const copies = new Map<Part, unknown>()
  function start(part: Part): unknown {
    const { sent } = part
    if (errors.has(part)) return cleaner.clean(sent)
    if (later.has(part)) return cleanedLater(sent, (next) => dataForClient(next, reporter, writer))
    return emptyLike(sent, Object.getPrototypeOf(sent) as object | null)
  }
  function copyOf(value: unknown): unknown {
    const part = parts.get(value)
    if (!part || !changed.has(part)) return value
    if (!copies.has(part)) copies.set(part, start(part))
    return copies.get(part)
  }

  const result = copyOf(data)
  for (const [part, copy] of copies) {
    if (!part.contents || errors.has(part)) continue
    fill(copy as object, { ...part.contents, parts: Array.from(part.contents.parts, copyOf) })
  }
  return result
}
