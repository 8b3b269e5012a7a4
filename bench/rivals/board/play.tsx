import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { useLayoutEffect } from 'react'
import { createRoot } from 'react-dom/client'
import { clock } from '../browser.ts'
import { Dice } from '../Dice.ts'
import { SLOWEST_READ } from '../schedules.ts'
import type { Api, App, Screen } from './apps.tsx'
import type { Made, Recording } from './judge.ts'
import { cardsOf, changed, LISTS, positionOf, START, textOf } from './model.ts'
import type { Board, Change } from './model.ts'

export interface Situation {
  kinds: Change['kind'][]
  /** The least and the most time between two clicks. */
  gap: [number, number]
  refetches: boolean
}

const CLICKS = 4

/** A change that the user could make to the board on screen. It is never a drop in the same place. */
function choose(dice: Dice, board: Board, kind: Change['kind'], newId: string): Change {
  const id = kind === 'add' ? newId : dice.pick(...cardsOf(board)).id
  if (kind === 'remove') return { kind, id }
  const to = dice.pick(...LISTS)
  const others = cardsOf(board).filter((card) => card.listId === to && card.id !== id)
  const change = { kind, id, to, before: dice.pick(null, ...others.map((card) => card.id)) }
  const isIdle = textOf(changed(board, change)) === textOf(board)
  return isIdle ? choose(dice, board, kind, newId) : change
}

/** Puts one schedule through an app, with the times and refusals of the task list's schedules. */
export async function play(
  app: App,
  { kinds, gap, refetches }: Situation,
  seed: number,
): Promise<Recording> {
  const dice = new Dice(seed)
  let at = 0
  const clicks = Array.from({ length: CLICKS }, () => ({
    at: (at += dice.time(...gap)),
    kind: dice.pick(...kinds),
    refused: dice.int(1, 4) === 1,
    up: dice.time(20, 140),
    down: dice.time(20, 300),
    dice: new Dice(dice.int(1, 1e9)),
  }))
  const refetchAt = dice.time(20, at + 200)

  let saved = START
  let lastWrite = 0
  const made: (Made & (typeof clicks)[number])[] = []
  const api: Api = {
    read() {
      const [up, down] = [dice.time(20, 100), dice.time(20, SLOWEST_READ - 100)]
      return new Promise((resolve) =>
        setTimeout(() => setTimeout(resolve, down, structuredClone(saved)), up),
      )
    },
    write(change) {
      const click = made.find((other) => other.change === change)!
      lastWrite = Math.max(lastWrite, Date.now() + click.up)
      return new Promise((resolve, reject) => {
        setTimeout(() => {
          const exists = change.kind === 'add' || cardsOf(saved).some(({ id }) => id === change.id)
          if (exists && !click.refused) {
            saved = changed(saved, change)
            setTimeout(resolve, click.down)
          } else {
            click.refusal = { decidedAt: Date.now(), arrivedAt: Date.now() + click.down }
            setTimeout(reject, click.down, new Error('Refused'))
          }
        }, lastWrite - Date.now())
      })
    },
  }

  const client = new QueryClient()
  const { useScreen, close } = app.start(api, client)
  let screen: Screen | undefined
  const commit = (next: Screen): void => void (screen = next)
  function View(): null {
    const next = useScreen()
    useLayoutEffect(() => commit(next))
    return null
  }
  const root = createRoot(document.createElement('div'))
  root.render(
    <QueryClientProvider client={client}>
      <View />
    </QueryClientProvider>,
  )
  await clock.tickAsync(400)

  for (const [index, click] of clicks.entries()) {
    setTimeout(() => {
      const board = screen!.board!
      const change = choose(click.dice, board, click.kind, String(index))
      if (app.places === 'positions' && change.kind !== 'remove') {
        change.position = positionOf(board, change.id, change)
      }
      made.push({ ...click, change, at: Date.now() })
      screen!.change(change)
    }, click.at)
  }
  if (refetches) setTimeout(() => void client.refetchQueries(), refetchAt)

  // Events fall on the start of a frame, and the screen is read at its end.
  const frames: Recording['frames'] = []
  await clock.tickAsync(19)
  for (let time = 0; time < at + 2000; time += 20) {
    frames.push({ at: Date.now(), text: textOf(screen!.board!) })
    await clock.tickAsync(20)
  }
  root.unmount()
  await clock.tickAsync(20)
  await close?.()
  await clock.tickAsync(1_200_000)
  return { made, frames, saved: textOf(saved) }
}
