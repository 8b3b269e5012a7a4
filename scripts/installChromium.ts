// Gets a Chromium for the browser tests, unless there is one: Debian's, or else Playwright's own.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { findChromium } from '../test/browser/find-chromium.ts'

const isDebian =
  existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))

const command =
  isDebian && process.getuid?.() === 0
    ? 'apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium'
    : 'playwright install chromium --no-shell'

if (!findChromium()) {
  console.log(`No Chromium is installed. Running: ${command}`)
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  spawnSync(command, { shell: true, stdio: 'inherit', env })
}

if (!findChromium()) {
  console.error('The browser tests need Chrome or Chromium. Install one, or set CHROMIUM_PATH.')
  process.exit(1)
}
