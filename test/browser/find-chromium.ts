import { chromium } from '@playwright/test'
import { findProgram } from './find-program.ts'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

/** `CHROMIUM_PATH`, else an installed browser, else the one that Playwright downloaded. */
export function findChromium(): string | undefined {
  return findProgram('CHROMIUM_PATH', NAMES, [...USUAL_PLACES, chromium.executablePath()])
}
