// Imported first: the libraries look for a window, and keep the timers, when they load.
import { install } from '@sinonjs/fake-timers'
import { Window } from 'happy-dom'

const { document, navigator } = new Window()

export const clock = install({
  now: 1e12,
  toFake: [
    'setTimeout',
    'clearTimeout',
    'setInterval',
    'clearInterval',
    'setImmediate',
    'clearImmediate',
    'Date',
    'performance',
  ],
})

const events = new EventTarget()

Object.defineProperty(globalThis, 'navigator', { value: navigator })
Object.assign(globalThis, {
  window: globalThis,
  document,
  HTMLIFrameElement: document.defaultView?.HTMLIFrameElement,
  addEventListener: events.addEventListener.bind(events),
  removeEventListener: events.removeEventListener.bind(events),
  // In time for the frame in which it is asked for.
  requestAnimationFrame: (draw: () => void) => setTimeout(draw, 1),
  cancelAnimationFrame: clearTimeout,
})
