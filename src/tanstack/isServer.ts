import * as tanstack from '@tanstack/react-query'
import { peek } from '../errors/peek.js'

type Manager = { isServer: () => boolean } | undefined

/**
 * Older versions lack `environmentManager`, and there a bundler would refuse an import of it by
 * name.
 */
export function isServer(): boolean {
  return (peek(tanstack, 'environmentManager') as Manager)?.isServer() ?? tanstack.isServer
}
