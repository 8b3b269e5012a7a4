import { resolve, setting, standIn } from '../definition/setting.js'
import { CALLBACKS, contextIn, type Callbacks } from './callbacks.js'
import { trackings } from './tracking.js'
import { runs } from './trackMutation.js'

/**
 * A mutation is pending until its callbacks have ended. Each of them waits, so that a spread may
 * replace `onSettled`, or the other two.
 */
export function waitForRefetches(options: Callbacks): void {
  const own = { ...options }
  for (const name of CALLBACKS) {
    options[name] = standIn(async (...args) => {
      const context = contextIn(args)
      await resolve(setting(own, name, context), ...args)
      await Promise.all(trackings.get(runs.get(context)!)?.refetches ?? [])
    })
  }
}
