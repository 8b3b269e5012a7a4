import {
  bestCount,
  bestTime,
  byLibrary,
  LABELS,
  REPORTED,
  rounded,
  SCHEDULES,
  whole,
} from './figures.ts'
import type { Figures, Results, Times, Verdict } from './figures.ts'

/** The first column is text, and the others are aligned as `align` says. */
function table(head: string[], rows: string[][], align = '--:'): string {
  const rule = head.map((_, column) => (column ? align : '---'))
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')
}

const cell = (count: (key: keyof Verdict) => number): string =>
  (['wrongOrLate', 'everWrong', 'endsWrong'] as const).map((key) => whole(count(key))).join('/')

const counted = (all: Figures[]): string =>
  table(
    [`Of ${whole(SCHEDULES)}`, ...all.map(({ name }) => name)],
    REPORTED.map((situation) => [
      LABELS[situation],
      ...all.map((library) => cell((key) => bestCount(library, situation, key))),
    ]),
  )

/** A table of figures that go by row, then by column. */
function grid<T>(
  corner: string,
  rows: Record<string, Record<string, T>>,
  show: (figure: T) => string,
): string {
  return table(
    [corner, ...Object.keys(Object.values(rows)[0] ?? {})],
    Object.entries(rows).map(([name, row]) => [name, ...Object.values(row).map(show)]),
  )
}

function costs(all: Figures[]): string {
  function timed(library: Figures, key: keyof Times): string {
    const time = bestTime(library, key)
    return `${rounded(time / bestTime(all[0]!, key))}× (${rounded(time)} ms)`
  }
  return table(
    ['Library', 'Gzip bytes', 'An edit, until it shows', 'An edit, until all is done'],
    all.map((library) => [
      library.name,
      whole(library.bytes),
      timed(library, 'shown'),
      timed(library, 'settled'),
    ]),
  )
}

/** The measured parts of docs/comparison.md, by the names of their markers. */
export function partsOf(results: Results): Record<string, string> {
  const all = byLibrary(results)
  const versions = new Set(all.flatMap((library) => library.versions.split(', ')))
  return {
    list: counted(all),
    board: grid(`Of ${whole(SCHEDULES)}`, results.board, (counts) => cell((key) => counts[key])),
    reloads: grid('Calls lost', results.reloads, ({ lost, made }) => `${lost} of ${made}`),
    costs: `${costs(all)}\n\nTanStack DB's collections alone, without live queries and so without its hook, are ${whole(results.dbBytesWithoutLiveQueries)} bytes.`,
    versions: `Measured with ${[...versions].join(', ')}, ${results.machine}.`,
  }
}

/** Puts each part between its markers, `<!-- name -->` and `<!-- /name -->`. */
export function fill(page: string, parts: Record<string, string>): string {
  return Object.entries(parts).reduce((text, [name, part]) => {
    const between = new RegExp(`(?<=<!-- ${name} -->).*?(?=<!-- /${name} -->)`, 's')
    if (!between.test(text)) throw new Error(`The page has no markers for "${name}"`)
    return text.replace(between, () => `\n\n${part}\n\n`)
  }, page)
}
