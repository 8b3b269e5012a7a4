import { environmentManager } from '@tanstack/react-query'
import { describe, expect, onTestFinished, test } from 'vitest'
import { isServer } from '../../src/tanstack/isServer'
import { isServer as inBundles } from '../../src/tanstack/isServer.browser'

describe.each([
  ['isServer', isServer],
  ['its form for bundlers', inBundles],
])('%s', (_, ask) => {
  test('is true where there is no window', () => {
    expect(ask()).toBe(true)
  })

  test.skipIf(!environmentManager)('follows setIsServer', () => {
    environmentManager.setIsServer(() => false)
    onTestFinished(() => environmentManager.setIsServer(() => true))
    expect(ask()).toBe(false)
  })
})
