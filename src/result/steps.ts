import { peek } from '../errors/peek.js'
import { findSignal, isRedirect } from '../errors/signal.js'
import { caught, type UnexpectedError } from '../errors/unexpected.js'
import type { DataOf, ErrorOf, MaybeResult, MustBeResult } from './readResult.js'
import { err, type AnyResult, type Err, type Result } from './result.js'
import { asResult } from './toResult.js'
import { undoAll, undoFailed, type Undo, type UndoFailedError } from './undo.js'

/** What `step` yields: its Err, or the way to undo its success. */
type Yielded = Err<unknown> | { undo: Undo }
type Body = () => AsyncGenerator<Yielded, unknown, undefined>

type StepError<Y> = Y extends Err<infer E> ? E : UndoFailedError

/** What a run has left behind so far. */
interface Progress {
  undos: Undo[]
  firstErr?: Err<unknown>
}

/** Runs the generator to its end, which after an Err means through its `finally` blocks. */
async function run(body: Body, progress: Progress): Promise<AnyResult> {
  const generator = body()
  if (typeof peek(generator, 'next') !== 'function') {
    throw new TypeError('steps takes a generator: write steps(async function* () { … })')
  }
  let next = await generator.next()
  while (!next.done) {
    const yielded = next.value
    if (peek(yielded, 'ok') === false) {
      progress.firstErr ??= yielded as Err<unknown>
      next = await generator.return(undefined)
    } else if (peek(yielded, 'undo')) {
      progress.undos.push((yielded as { undo: Undo }).undo)
      next = await generator.next()
    } else {
      next = await generator.throw(new TypeError('steps: write yield* step(…), with the star'))
    }
  }
  return progress.firstErr ?? asResult(next.value)
}

/**
 * Runs steps in order and ends at the first Err. After an Err or a throw, the finished steps are
 * undone, last first. If an `undo` fails too, the error is `UndoFailed`.
 *
 * A `catch` block sees throws and rejections, never an Err. `finally` blocks run before the undos,
 * and can replace the first Err only by a throw, which is Unexpected. In a shared generator's
 * `finally`, use a plain `await`: after an Err, a step with `undo` lets the caller run on. With
 * `@babel/runtime` before 7.29.2, a `finally` ends at its first `await` after an Err, though the
 * undos run.
 *
 * @example
 * steps(async function* () {
 *   const hold = yield* step(reserve(id), { undo: release })
 *   const paid = yield* step(charge(id))
 *   return ok({ hold, paid })
 * })
 */
// TypeScript 5.6 checks `body` once before it has inferred `R`. `never` passes.
export function steps<Y extends Yielded, R extends MaybeResult = never>(
  body: (() => AsyncGenerator<Y, R, undefined>) & MustBeResult<R>,
): Promise<Result<DataOf<R>, StepError<Y> | ErrorOf<R> | UnexpectedError>>
export async function steps(body: Body): Promise<AnyResult> {
  const progress: Progress = { undos: [] }
  let result: AnyResult
  try {
    result = await run(body, progress)
  } catch (thrown) {
    const signal = findSignal(thrown)
    if (signal) {
      // A redirect is how an action ends well, unless it comes from a `finally` after an Err.
      const failures = isRedirect(signal) && !progress.firstErr ? [] : await undoAll(progress.undos)
      // The framework needs its signal as it is, so there is no error to carry these.
      if (failures.length) console.error(undoFailed(signal, failures))
      throw signal
    }
    result = err(caught(thrown))
  }
  if (result.ok) return result
  const failures = await undoAll(progress.undos)
  return failures.length ? err(undoFailed(result.error, failures)) : result
}
