import { isUnexpected } from '../errors/unexpected.js'
import { ErrorCleaner, type Writer } from './ErrorCleaner.js'
import { redacted } from './redacted.js'
import type { Reporter } from './Reporter.js'

/** The form in which an error may leave a server. Every crash in it is reported and redacted. */
export function errorForClient(error: unknown, reporter: Reporter, writer: Writer): unknown {
  return isUnexpected(error)
    ? redacted(reporter.report(error))
    : new ErrorCleaner(reporter, writer, false).clean(error)
}
