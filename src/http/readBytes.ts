import { peek } from '../errors/peek.js'

/** A compressed body's `Content-Length` is not the length of what is read. */
function declaredLength({ headers }: Response): number {
  return headers?.get('Content-Encoding') ? 0 : Number(headers?.get('Content-Length'))
}

function join(chunks: Uint8Array[], length: number): Uint8Array {
  const bytes = new Uint8Array(length)
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes
}

async function readStream(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  declared: number,
  maxBytes: number,
): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = []
  let length = 0
  while (!(declared > maxBytes) && length <= maxBytes) {
    const { done, value } = await reader.read()
    if (done) return join(chunks, length)
    chunks.push(value)
    length += value.length
  }
  // Not awaited: for a cloned response, as Next makes them, it waits for the other copy too.
  reader.cancel().catch(() => {})
}

/**
 * A body's bytes, or `undefined` once there are more than `maxBytes`. It throws at once in a runtime
 * that cannot give bytes.
 */
export function readBytes(response: Response, maxBytes: number): Promise<Uint8Array | undefined> {
  const stream = maxBytes < Infinity ? response.body : undefined
  if (stream && peek(stream, 'getReader')) {
    return readStream(stream.getReader(), declaredLength(response), maxBytes)
  }
  return response
    .arrayBuffer()
    .then((buffer) => (buffer.byteLength > maxBytes ? undefined : new Uint8Array(buffer)))
}
