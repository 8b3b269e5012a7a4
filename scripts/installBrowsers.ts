// Gets the browsers for the browser tests, unless they are there: Debian's, or else Playwright's Chromium.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { findChromium } from '../test/browser/find-chromium.ts'
import { findFirefox } from '../test/browser/find-firefox.ts'

const isDebian =
  existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))

const fromDebian = (name: string): string | undefined =>
  isDebian && process.getuid?.() === 0
    ? `apt-get update -qq && apt-get install -y -qq --no-install-recommends ${name}`
    : undefined

function install(name: string, find: () => string | undefined, command: string | undefined): void {
  if (!find() && command) {
    console.log(`No ${name} is installed. Running: ${command}`)
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
    spawnSync(command, { shell: true, stdio: 'inherit', env })
  }
  if (!find()) {
    console.error(`The browser tests need ${name}. Install it, or set ${name.toUpperCase()}_PATH.`)
    process.exit(1)
  }
}

install(
  'Chromium',
  findChromium,
  fromDebian('chromium') ?? 'playwright install chromium --no-shell',
)
install('Firefox', findFirefox, fromDebian('firefox-esr'))
