import { openServices, type Services } from '../../services'

declare global {
  // Next may load a module more than once, and a process must open the database only once.
  var boardServices: Promise<Services> | undefined
}

export function services(): Promise<Services> {
  return (globalThis.boardServices ??= openServices())
}
