import type { Row } from '../Row.js'
import type { Log } from './Log.js'

function timeOf(version: unknown): number {
  return typeof version === 'string' ? Date.parse(version) : Number(version ?? NaN)
}

const fractionOf = (time: string): number => Number(/\.\d+/.exec(time)?.[0] ?? 0)

/** Below 0 if `row` is the older, above 0 if it is the newer, and `NaN` if either has no version. */
export function compareVersions(
  { versionField }: Log,
  row: Row | undefined,
  other: Row | undefined,
): number {
  const [a, b] = [row?.[versionField!], other?.[versionField!]]
  if (typeof a === 'string' && typeof b === 'string') {
    // Some databases send big numbers as text, and times in finer steps than `Date.parse` keeps.
    if (/^\d+$/.test(a + b)) return Number(BigInt(a) - BigInt(b))
    if (timeOf(a) === timeOf(b)) return fractionOf(a) - fractionOf(b)
  }
  return timeOf(a) - timeOf(b)
}
