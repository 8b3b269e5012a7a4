import { parseError, type ParseError } from './httpErrors.js'
import { readBytes } from './readBytes.js'

export interface BodyText {
  /** Where the bytes are unreadable, as much as UTF-8 makes of them. */
  text: string
  unreadable?: ParseError
}

/** UTF-32LE's mark begins like UTF-16LE's. No runtime decodes it, but the error can name it. */
const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]

const UTF_8 = /^utf-?8$/
const ESCAPE = 0x1b

/** RFC 9110, 8.3: a name has any case, and a value may be a quoted string that holds a `;`. */
function charsetOf(response: Response): string | undefined {
  const parameter = /;\s*([^\s;=]+)=("(?:[^"\\]|\\.)*"|[^\s;,]*)/g
  const type = response.headers?.get('Content-Type') ?? ''
  for (let match; (match = parameter.exec(type));) {
    const [, name = '', value = ''] = match
    if (name.toLowerCase() === 'charset') return value.replace(/["'\\]/g, '').toLowerCase()
  }
}

/** The encodings to try, in order. */
function encodingsOf(bytes: Uint8Array, charset: string | undefined): string[] {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))
  if (marked) return [marked[0]]
  if (!charset || UTF_8.test(charset)) return ['utf-8']
  // These two can pass for UTF-8, but with a byte that JSON never has. JSON begins with an ASCII
  // character, which shows the byte order.
  if (/utf-?16|ucs-2|^unicode/.test(charset) && bytes.includes(0)) {
    return [bytes[0] === 0 ? 'utf-16be' : 'utf-16le']
  }
  if (/2022/.test(charset) && bytes.includes(ESCAPE)) return [charset]
  // Many servers send UTF-8 under a default label, and other text is hardly ever valid UTF-8.
  return ['utf-8', charset]
}

function decode(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true })
  if (encoding === 'utf-8') return decoder.decode(bytes)
  // Without `stream`, Node 20 reads windows-1252 as Latin-1, which has no €.
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

function unreadableAs(encoding: string, cause?: unknown): ParseError {
  return parseError(`is not text that this runtime can read as ${encoding}`, cause)
}

function decodeBody(bytes: Uint8Array, charset: string | undefined): BodyText {
  let unreadable: ParseError | undefined
  for (const encoding of encodingsOf(bytes, charset)) {
    try {
      return { text: decode(bytes, encoding) }
    } catch (cause) {
      unreadable = unreadableAs(encoding, cause)
    }
  }
  return { text: new TextDecoder().decode(bytes), unreadable }
}

/** The body's bytes, unless this runtime cannot give them or has no strict decoder for them. */
function bytesOf(response: Response, maxBytes: number): ReturnType<typeof readBytes> | undefined {
  try {
    new TextDecoder('utf-8', { fatal: true })
    return readBytes(response, maxBytes)
  } catch {
    return undefined
  }
}

function tooLarge(maxBytes: number): BodyText {
  return { text: '', unreadable: parseError(`is not within maxBytes, ${maxBytes} bytes`) }
}

/** Reads a body by its byte-order mark, else as UTF-8 or its declared charset. */
export async function readBody(response: Response, maxBytes: number): Promise<BodyText> {
  const charset = charsetOf(response)
  const reading = bytesOf(response, maxBytes)
  if (reading) {
    const bytes = await reading
    return bytes ? decodeBody(bytes, charset) : tooLarge(maxBytes)
  }

  // React Native's own decoder keeps a byte-order mark. Every one puts U+FFFD for a bad byte.
  const text = (await response.text()).replace(/^\uFEFF/, '')
  if (maxBytes < Infinity && new Blob([text]).size > maxBytes) return tooLarge(maxBytes)
  const isMisread = charset && !UTF_8.test(charset) && text.includes('\uFFFD')
  return isMisread ? { text, unreadable: unreadableAs(charset) } : { text }
}
