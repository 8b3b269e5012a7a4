import { peek } from '../errors/peek.js'

/** What an array, a set, a map or another object holds. A map's keys and values take turns. */
export interface Contents {
  parts: readonly unknown[]
  /** The name of each part, for an object with fields. */
  keys?: string[]
}

/** An object that may hold others. React sends a date, a file and bytes as they are. */
export function isContainer(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    !(value instanceof Date || value instanceof Blob || value instanceof ArrayBuffer) &&
    !ArrayBuffer.isView(value)
  )
}

export function isCollection(value: object): boolean {
  return Array.isArray(value) || value instanceof Set || value instanceof Map
}

export function contentsOf(value: object): Contents {
  if (Array.isArray(value)) return { parts: value }
  if (value instanceof Set) return { parts: Array.from(value) }
  if (value instanceof Map) return { parts: Array.from(value).flat() }
  const keys = Object.keys(value)
  return { keys, parts: keys.map((key) => peek(value, key)) }
}

/** An empty container of the same kind. One with fields gets this prototype. */
export function emptyLike(value: object, prototype: object | null): object {
  if (Array.isArray(value)) return []
  if (value instanceof Set) return new Set()
  return value instanceof Map ? new Map() : (Object.create(prototype) as object)
}

export function fill(empty: object, { keys, parts }: Contents): object {
  for (let at = 0; at < parts.length; at++) {
    const value = parts[at]
    if (Array.isArray(empty)) empty.push(value)
    else if (empty instanceof Set) empty.add(value)
    else if (empty instanceof Map) empty.set(value, parts[++at])
    else {
      // Defined, because assigning would run a class's setter, or that of `__proto__`.
      const field = { value, writable: true, enumerable: true, configurable: true }
      Object.defineProperty(empty, keys?.[at] ?? '', field)
    }
  }
  return empty
}

/** Getters can make new objects without end, and a walk that keeps its own stack would not notice. */
export function assertShallow(depth: number): void {
  if (depth > 200_000) throw new RangeError('A value for the client nests without end')
}
