import { expect, type Locator, type Page } from '@playwright/test'

type Point = { x: number; y: number }
type Pointer = {
  down: (at: Point) => Promise<unknown>
  move: (to: Point) => Promise<unknown>
  up: () => Promise<unknown>
}

const dragged = (page: Page) => page.locator('[data-dnd-dragging]')

/** Waits for dnd-kit to see where things are, which it does once a frame, and for them to rest. */
const frames = (page: Page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame)
    // It has React render as a transition, which may take longer than a frame.
    await new Promise((idle) => requestIdleCallback(idle, { timeout: 2000 }))
    const ending = document.getAnimations().filter((one) => !(one instanceof CSSAnimation))
    await Promise.allSettled(ending.map(({ finished }) => finished))
  })

async function pointOf(target: Locator, down: number): Promise<Point> {
  const { x, y, width, height } = (await target.boundingBox())!
  return { x: x + width / 2, y: y + height * down }
}

function mouse(page: Page): Pointer {
  return {
    async down({ x, y }) {
      await page.mouse.move(x, y)
      await page.mouse.down()
      await page.mouse.move(x + 8, y)
    },
    move: ({ x, y }) => page.mouse.move(x, y),
    up: () => page.mouse.up(),
  }
}

/** Real touch input, which Playwright itself has only for taps. */
export async function finger(page: Page): Promise<Pointer> {
  const browser = await page.context().newCDPSession(page)
  const send = (type: 'touchStart' | 'touchMove' | 'touchEnd', ...touchPoints: Point[]) =>
    browser.send('Input.dispatchTouchEvent', { type, touchPoints })
  return {
    down: (at) => send('touchStart', at),
    move: (to) => send('touchMove', to),
    up: () => send('touchEnd'),
  }
}

/** Takes `source` by its middle and holds it over `target`, `down` of the way from its top. Gives the way to drop it. */
export async function carry(
  source: Locator,
  target: Locator,
  { down = 0.3, pointer = mouse(source.page()) } = {},
) {
  const page = source.page()
  await frames(page)
  const [from, to] = [await pointOf(source, 0.5), await pointOf(target, down)]
  await pointer.down(from)
  await expect(dragged(page)).toHaveCount(1)
  for (const part of [0.1, 0.99, 1]) {
    await pointer.move({ x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part })
    await frames(page)
  }
  return async () => {
    await pointer.up()
    await expect(dragged(page)).toHaveCount(0)
  }
}

export async function drag(...args: Parameters<typeof carry>) {
  const drop = await carry(...args)
  await drop()
}

/** Picks up by `handle`, and presses each key. The last must end the drag. */
export async function dragByKeys(handle: Locator, ...keys: string[]) {
  const page = handle.page()
  await handle.press('Space')
  await expect(dragged(page)).toHaveCount(1)
  for (const key of keys) {
    await frames(page)
    await page.keyboard.press(key)
    await frames(page)
  }
  await expect(dragged(page)).toHaveCount(0)
}
