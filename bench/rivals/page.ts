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

const counted = (all: Figures[], key: keyof Verdict): string =>
  table(
    [`Of ${whole(SCHEDULES)}`, ...all.map(({ name }) => name)],
    REPORTED.map((situation) => [
      LABELS[situation],
      ...all.map((library) => whole(bestCount(library, situation, key))),
    ]),
  )

const recipes = (all: Figures[]): string =>
  table(
    ['Recipe', ...Object.values(LABELS)],
    all.flatMap(({ name, counts }) =>
      Object.entries(counts).map(([recipe, situations]) => [
        `${name}: ${recipe}`,
        ...REPORTED.map((situation) => {
          const { wrongOrLate, everWrong, endsWrong } = situations[situation]
          return [wrongOrLate, everWrong, endsWrong].map(whole).join(' / ')
        }),
      ]),
    ),
  )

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
  const versions = all.map(({ name, versions }) => [name, versions])
  return {
    'wrong-or-late': counted(all, 'wrongOrLate'),
    'ever-wrong': counted(all, 'everWrong'),
    'ends-wrong': counted(all, 'endsWrong'),
    recipes: recipes(all),
    costs: `${costs(all)}\n\nTanStack DB's collections alone, without live queries and so without its hook, are ${whole(results.dbBytesWithoutLiveQueries)} bytes.`,
    versions: `${table(['Library', 'Packages'], versions, '---')}\n\nMeasured with ${results.machine}.`,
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
