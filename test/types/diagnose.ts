import ts from 'typescript'
import { compile } from '../../bench/types/compile'

/** The compiler's errors for a module: the text that each underlines, and its message. */
export function diagnose(source) {
  return compile(source).diagnostics.map(({ start = 0, length = 0, messageText }) => ({
    at: source.slice(start, start + length),
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }))
}
