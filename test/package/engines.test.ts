import semver from 'semver'
import { expect, test } from 'vitest'
import lock from '../../package-lock.json'

// npm reads `engines` from the lock file. awaitly has no release that declares Node 20, although
// test/interop shows that it runs there, so its entry goes without. An update puts the field back.
test('npm install prints no engine warning on Node 20', () => {
  const refusing = Object.entries(lock.packages).filter(
    ([, { engines, optional }]) => !optional && !semver.satisfies('20.20.0', engines?.node ?? '*'),
  )
  expect(refusing.map(([path]) => path)).toEqual([])
})
