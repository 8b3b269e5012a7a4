import { bestCount, bestTime, LABELS, REPORTED, rounded, SCHEDULES, whole } from './figures.ts'
import type { Figures, Verdict } from './figures.ts'

interface Bar {
  /** Each is a class of the style sheet with a part of the full width, drawn over the one before. */
  layers: [kind: string, part: number][]
  label: string
}

const MARGIN = 20
const NAMES = 116
const BAR = 112
const COLUMN = 172
const ROW = 21
const WIDTH = 2 * MARGIN + NAMES + 4 * COLUMN - 10
const TOP = 92

const LEGEND: [key: keyof Verdict, x: number, words: string][] = [
  ['endsWrong', 0, 'ends wrong'],
  ['everWrong', 112, 'shows a wrong value for a while'],
  ['wrongOrLate', 352, 'is only late with a rollback or a teammate’s change'],
]

const NOTE =
  'Shorter is better. Each rival has the best figure of the recipes that were tried for it.'

// It has its own background, since a page's theme need not be the system's.
const STYLE = `
  text { font: 13px system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #1f2328 }
  .title { font-size: 16px; font-weight: 600 }
  .head { font-weight: 600 }
  .soft { fill: #59636e }
  .kit { font-weight: 600; fill: #0969da }
  .page { fill: #fff; stroke: #d1d9e0 }
  .axis { fill: #d1d9e0 }
  .cost { fill: #8c959f }
  .wrongOrLate { fill: #f2cc7a }
  .everWrong { fill: #e0662b }
  .endsWrong { fill: #6e1410 }
  @media (prefers-color-scheme: dark) {
    text { fill: #f0f6fc }
    .soft { fill: #9198a1 }
    .kit { fill: #58a6ff }
    .page { fill: #0d1117; stroke: #3d444d }
    .axis { fill: #3d444d }
    .cost { fill: #656c76 }
    .wrongOrLate { fill: #7a6230 }
    .everWrong { fill: #f0763a }
    .endsWrong { fill: #ffe2d6 }
  }
`

const text = (x: number, y: number, kind: string, words: string): string =>
  `<text x="${x.toFixed(0)}" y="${y}" class="${kind}">${words}</text>`

const rect = (x: number, y: number, width: number, height: number, kind: string): string =>
  width
    ? `<rect x="${x}" y="${y}" width="${Math.max(width, 1).toFixed(1)}" height="${height}" class="${kind}"/>`
    : ''

const toneOf = (index: number): string => (index ? 'soft' : 'kit')

function panel(x: number, y: number, title: string, bars: Bar[]): string[] {
  return [
    text(x, y, 'head', title),
    rect(x - 1, y + 8, 1, bars.length * ROW, 'axis'),
    ...bars.flatMap(({ layers, label }, index) => {
      const top = y + 12 + index * ROW
      return [
        ...layers.map(([kind, part]) => rect(x, top, part * BAR, 13, kind)),
        text(x + layers[0]![1] * BAR + 5, top + 11, toneOf(index), label),
      ]
    }),
  ]
}

function costs(values: number[], unit: string): Bar[] {
  // Shorter than a full bar, to leave room for the unit.
  const full = Math.max(...values) * 1.1
  return values.map((value) => ({
    layers: [['cost', value / full]],
    label: `${rounded(value)} ${unit}`,
  }))
}

/** Two rows of panels: three situations, then a cost. The kit is the first library. */
export function chart(all: Figures[]): string {
  const xOf = (column: number): number => MARGIN + NAMES + column * COLUMN
  const yOf = (row: number): number => TOP + row * (all.length * ROW + 44)
  const height = yOf(2) + 8
  const title = `Overlapping optimistic updates: how many of ${whole(SCHEDULES)} schedules go wrong or are late`

  const legend = LEGEND.flatMap(([key, x, words]) => [
    rect(MARGIN + x, 45, 13, 13, key),
    text(MARGIN + x + 19, 56, 'soft', words),
  ])
  const names = [0, 1].flatMap((row) =>
    all.map(({ name }, index) => text(MARGIN, yOf(row) + 23 + index * ROW, toneOf(index), name)),
  )
  const situations = REPORTED.flatMap((situation, index) => {
    const bars = all.map((library): Bar => ({
      layers: LEGEND.toReversed().map(([key]) => [
        key,
        bestCount(library, situation, key) / SCHEDULES,
      ]),
      label: whole(bestCount(library, situation, 'wrongOrLate')),
    }))
    return panel(xOf(index % 3), yOf(Math.floor(index / 3)), LABELS[situation], bars)
  })
  const sizes = all.map(({ bytes }) => bytes / 1000)
  const times = all.map((library) => bestTime(library, 'shown'))

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}</style>`,
    `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="6" class="page"/>`,
    text(MARGIN, 32, 'title', title),
    ...legend,
    ...names,
    ...situations,
    ...panel(xOf(3), yOf(0), 'Size, gzipped', costs(sizes, 'kB')),
    ...panel(xOf(3), yOf(1), 'An edit in 10,000 rows', costs(times, 'ms')),
    text(MARGIN, height - 14, 'soft', NOTE),
    '</svg>\n',
  ]
    .filter(Boolean)
    .join('\n')
}
