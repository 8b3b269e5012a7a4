import { useSyncExternalStore, type ReactNode } from 'react'
import { lastFailure } from '../data/messages'
// oxlint-disable-next-line import/default -- Vite gives the file's text
import source from '../data/words.ts?raw'

const SHOWN_BRANCHES = 3

// The lines of `explain` itself, so this cannot drift from the code that runs.
const all = source.split(/\r?\n/)
const start = all.findIndex((line) => line.includes('matchError(failure'))
const [opening, ...lines] = all
  .slice(start, all.indexOf('  })', start))
  .map((line) => line.slice(2))

/** Shows which branch of `explain` gave the last failure its words. */
export function TypedSwitch(): ReactNode {
  const failure = useSyncExternalStore(lastFailure.subscribe, lastFailure.get)
  const taken = failure ? lines.findIndex((line) => line.startsWith(`  ${failure.type}:`)) : -1
  const first = Math.max(0, taken + 1 - SHOWN_BRANCHES)

  return (
    <figure className="switch">
      <figcaption>
        {failure ? (
          <span>
            The <code>{failure.type}</code> branch answered
          </span>
        ) : (
          <span>Every error needs its branch here</span>
        )}
        <span>words.ts</span>
      </figcaption>
      <pre>
        <span>{opening}</span>
        {lines.slice(first, first + SHOWN_BRANCHES).map((line) => {
          const Line = line === lines[taken] ? 'mark' : 'span'
          const [, tag, rest] = /^( +\w+(?=:))?(.*)/.exec(line) ?? []
          return (
            <Line key={line}>
              <b>{tag}</b>
              {rest}
            </Line>
          )
        })}
      </pre>
    </figure>
  )
}
