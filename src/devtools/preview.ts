const MAX_DEPTH = 4

/** Other iterables are left alone, since going through one may use it up. */
function entriesOf(value: object): Iterable<unknown> {
  const hasEntries = value instanceof Map || value instanceof FormData
  return hasEntries ? value.entries() : Object.entries(value)
}

function write(value: unknown, room: number, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, Math.max(room, 0) + 1))
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return 'function'
  if (!value || typeof value !== 'object') return String(value)
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  if (value instanceof Error) return `${value.name}: ${value.message}`
  if (ArrayBuffer.isView(value)) return `(${value.byteLength} bytes)`

  const isList = Array.isArray(value) || value instanceof Set
  const [open, close] = isList ? ['[', ']'] : ['{ ', ' }']
  const items: Iterable<unknown> = isList ? value : entriesOf(value)
  let text = ''
  for (const item of items) {
    if (text) text += ', '
    if (text.length > room || depth >= MAX_DEPTH) return `${open}${text}…${close}`
    const [name, inner] = isList ? [undefined, item] : (item as [unknown, unknown])
    if (!isList) text += `${typeof name === 'string' ? name : write(name, room, depth + 1)}: `
    text += write(inner, room - text.length, depth + 1)
  }
  return text ? open + text + close : open.trim() + close.trim()
}

/** Any value as one line of at most `room` characters. It reads no more than it shows, and never throws. */
export function preview(value: unknown, room = 120): string {
  try {
    const text = write(value, room, 0)
    return text.length > room ? `${text.slice(0, room - 1)}…` : text
  } catch {
    return '(unreadable)'
  }
}
