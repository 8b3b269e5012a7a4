import type { Scalar, Shape } from './Shape.js'

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const DATE =
  /^((?:\d{4}|[+-]\d{6})-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+-]\d\d):?(\d\d)))?$/i

function significantDigits(text: string): string {
  return /[1-9](\d*[1-9])?/.exec(text.replace(/e.*|\./gi, ''))?.[0] ?? ''
}

function keepsItsDigits(text: string, number: number): boolean {
  return significantDigits(text) === significantDigits(number.toExponential())
}

function readNumber(text: string): number | undefined {
  if (!DECIMAL.test(text)) return undefined
  const number = Number(text)
  if (number !== 0 && Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number
  // `1e21` is a magnitude, where the same in digits may be an id. `1e-999` is not 0.
  return (number === 0 || /e/i.test(text)) && keepsItsDigits(text, number) ? number : undefined
}

function readBigint(text: string): bigint | undefined {
  if (/^[+-]?\d+$/.test(text)) return BigInt(text)
  const number = readNumber(text) ?? NaN
  return Number.isSafeInteger(number) && keepsItsDigits(text, number) ? BigInt(number) : undefined
}

function readBoolean(text: string): boolean | undefined {
  if (/^(on|true|1)$/i.test(text)) return true
  return /^(off|false|0)$/i.test(text) ? false : undefined
}

/** A day is midnight in UTC. A time needs a zone, since the server's may not be the user's. */
function readDate(text: string): Date | undefined {
  const [, day, dayOfMonth, time = '00:00', hours, minutes] = DATE.exec(text) ?? []
  // `Date` would take February 30 as a day in March.
  if (!day || new Date(`${day}T00:00Z`).getUTCDate() !== Number(dayOfMonth)) return undefined
  const date = new Date(`${day}T${time}${hours ? `${hours}:${minutes}` : 'Z'}`)
  return Number.isNaN(date.getTime()) ? undefined : date
}

/** In the order that a union tries them: `1` is a number before it is `true`. */
const READERS: [Scalar['type'], (text: string) => unknown][] = [
  ['number', readNumber],
  ['bigint', readBigint],
  ['boolean', readBoolean],
  ['date', readDate],
]

export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && !value.trim()
}

/** The value that `text` spells in this shape, or `undefined`. Text that the shape takes stays text. */
export function readText(text: string, { variants }: Shape): unknown {
  if (variants.some((variant) => variant.type === 'string' && variant.mayTake(text))) return text
  let notAllowed: unknown
  for (const [type, read] of READERS) {
    const scalars = variants.filter((variant): variant is Scalar => variant.type === type)
    const value = scalars.length ? read(text.trim()) : undefined
    if (value === undefined) continue
    if (scalars.some(({ values }) => values?.includes(value) ?? true)) return value
    notAllowed ??= value
  }
  return notAllowed
}
