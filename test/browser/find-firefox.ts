import { findProgram } from './find-program.ts'

/** `FIREFOX_PATH`, else an installed Firefox. */
export function findFirefox(): string | undefined {
  return findProgram(
    'FIREFOX_PATH',
    ['firefox-esr', 'firefox'],
    ['/Applications/Firefox.app/Contents/MacOS/firefox'],
  )
}
