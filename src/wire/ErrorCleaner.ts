import { errorMessage } from '../errors/errorMessage.js'
import { peek } from '../errors/peek.js'
import { bare, ResultError } from '../errors/ResultError.js'
import { TAG_KEYS, tagOf } from '../errors/tagOf.js'
import { isUnexpected } from '../errors/unexpected.js'
import {
  assertShallow,
  contentsOf,
  emptyLike,
  fill,
  isCollection,
  isContainer,
  type Contents,
} from './contents.js'
import { errorOfErr, isErrorInError, isUndoFailed } from './isError.js'
import { redacted } from './redacted.js'
import type { Reporter } from './Reporter.js'
import { upstreamFailure } from './upstreamFailure.js'

/** Who writes the copy out. React writes a shared part once, and JSON at each place that has it. */
export type Writer = 'react' | 'json'

/** An object that is being copied, with the copies of its first parts. */
interface Frame {
  original: object
  contents: Contents
  copied: unknown[]
  /** Makes the copy from those of all the parts. */
  finish: (parts: unknown[]) => unknown
  /** What it costs to write the copy out once more. */
  cost: number
}

/**
 * Shared parts that share parts multiply: 20 records that all refer to each other have more paths
 * than a response can hold. So repeats have an allowance, in values, and past it they are left out.
 * A copy in which a cycle was cut uses it up faster, since it is incomplete anyway.
 */
const ALLOWANCE = { atFirst: 10_000, perValue: 100, costOfCut: 100 }

function fieldsOf(value: object, isError: boolean): Contents {
  // A class often keeps its tag and message on the prototype, or not enumerable. So does Zod its issues.
  const hidden = isError
    ? [...TAG_KEYS, 'message'].filter((key) => typeof peek(value, key) === 'string')
    : []
  if (isError && Array.isArray(peek(value, 'issues'))) hidden.push('issues')
  const safeMessage = upstreamFailure(value)
  const dropped = isError ? ['cause', 'stack', safeMessage && 'body'] : []
  const fields = [...new Set([...hidden, ...Object.keys(value)])]
    .filter((key) => !dropped.includes(key))
    .map((key) => ({ key, part: (key === 'message' && safeMessage) || peek(value, key) }))
    .filter(({ part }) => typeof part !== 'function' && typeof part !== 'symbol')
  return { keys: fields.map(({ key }) => key), parts: fields.map(({ part }) => part) }
}

/** A `ResultError`'s message is made of its error before that was cleaned, and may quote all of it. */
function reworded(wrapper: object): object {
  return { ...wrapper, message: errorMessage(peek(wrapper, 'error')) }
}

/**
 * Copies the errors of one answer into plain data that is safe to send. Each object is copied once,
 * and cycles are cut.
 */
export class ErrorCleaner {
  readonly #reporter: Reporter
  readonly #addsIds: boolean
  readonly #costOfValue: number
  /** Objects that are errors because of where they are. */
  readonly #errors = new Set<unknown>()
  /** An object that is still being copied has `undefined` here. */
  readonly #copies = new Map<object, { copy: unknown; cost: number } | undefined>()
  #allowance = ALLOWANCE.atFirst

  /** Without `addsIds`, as inside a declared error, a crash is reported but gains no `id`. */
  constructor(reporter: Reporter, writer: Writer, addsIds = true) {
    this.#addsIds = addsIds
    this.#reporter = reporter
    this.#costOfValue = writer === 'json' ? 1 : 0
  }

  /** Takes this for an error, whatever it looks like. In a list of errors each member is one. */
  expect(error: unknown): void {
    const found = [error]
    for (const one of found) {
      if (!isContainer(one) || this.#errors.has(one)) continue
      this.#errors.add(one)
      if (Array.isArray(one)) for (const member of one) found.push(member)
    }
  }

  /** Copies the error of a failed Result, or one that was found in a success. */
  clean(error: unknown): unknown {
    if (!isContainer(error)) return error
    this.expect(error)
    const known = this.#copies.get(error)
    if (known) return known.copy

    // A stack of our own, since a chain of records can be longer than the call stack is deep.
    const frames = [this.#open(error)]
    let copy: unknown
    for (let frame = frames[0]; frame; frame = frames[frames.length - 1]) {
      const { original, contents, copied, cost } = frame
      if (copied.length < contents.parts.length) {
        const part = contents.parts[copied.length]
        if (isContainer(part) && !this.#copies.has(part))
          assertShallow(frames.push(this.#open(part)))
        else this.#addKnown(frame, part)
        continue
      }
      copy = frame.finish(copied)
      this.#copies.set(original, { copy, cost })
      frames.pop()
      const parent = frames[frames.length - 1]
      if (parent) this.#add(parent, copy, cost)
    }
    return copy
  }

  #add(frame: Frame, copy: unknown, cost: number): void {
    frame.copied.push(copy)
    frame.cost += cost + this.#costOfValue
    this.#allowance += ALLOWANCE.perValue
  }

  /** Adds a part that needs no copy, or that was met before. */
  #addKnown(frame: Frame, part: unknown): void {
    if (!isContainer(part)) return this.#add(frame, part, 0)
    const known = this.#copies.get(part)
    if (!known || known.cost > this.#allowance) {
      return this.#add(frame, undefined, ALLOWANCE.costOfCut)
    }
    this.#allowance -= known.cost
    this.#add(frame, known.copy, known.cost)
  }

  #open(original: object): Frame {
    this.#copies.set(original, undefined)
    const frame = (contents: Contents, finish: Frame['finish']): Frame => ({
      original,
      contents,
      finish,
      copied: [],
      cost: 0,
    })
    const container = (contents: Contents): Frame =>
      frame(contents, (parts) =>
        fill(emptyLike(original, Object.prototype), { ...contents, parts }),
      )

    if (isCollection(original)) return container(contentsOf(original))
    if (isUnexpected(original)) return frame({ parts: [] }, () => redacted(this.#idOf(original)))
    // The client does not get its `cause`, so only the log can say what was left half done.
    if (isUndoFailed(original)) this.#reporter.report(original)
    this.expect(errorOfErr(original))
    if (ResultError.is(original)) {
      this.expect(original.error)
      const { contents, finish } = container(fieldsOf(original, true))
      return frame(contents, (parts) => reworded(finish(parts) as object))
    }

    // In what is no error, `cause` and `stack` are ordinary fields.
    const isError = this.#errors.has(original) || isErrorInError(original)
    const toJSON = peek(original, 'toJSON')
    const json: unknown =
      !isError && typeof toJSON === 'function' ? toJSON.call(original) : original
    return json === original
      ? container(fieldsOf(original, isError))
      : frame({ parts: [json] }, ([copy]) => copy)
  }

  /** One that has an id and no cause was redacted before, by an action that this code called. */
  #idOf(crash: object): string | undefined {
    const own = tagOf(bare(crash), ['id'])
    if (own !== undefined && peek(crash, 'cause') === undefined) return own
    const id = this.#reporter.report(crash)
    return this.#addsIds ? id : own
  }
}
