import { join } from 'node:path'
import { expect, test } from '@playwright/test'
import { BROWSERS, openBrowser } from './browsers.ts'
import { buildPage, serve } from './site.ts'

for (const name of BROWSERS) {
  test(`${name}: with persistLayers alone, a page that is left sends nothing more`, async () => {
    const src = join(import.meta.dirname, '../../../src/index.ts')
    const root = join(import.meta.dirname, 'persisted')
    const folder = await buildPage({ root, resolve: { alias: { 'result-query': src } } })
    const words: string[] = []
    // The first is still in flight when the page is left, and the next page takes a while to come.
    const site = await serve(folder, ({ url }, response) => {
      if (url === '/api/slow')
        setTimeout(() => response.writeHead(302, { location: '/?' }).end(), 300)
      else if (words.push(url!.slice('/api/'.length)) > 1) response.end('{}')
    })
    const browser = await openBrowser(name)
    try {
      const page = await browser.newPage()
      await page.goto(site.url)
      await expect.poll(() => words).toEqual(['one/old'])
      await page.evaluate(() => location.assign('/api/slow'))
      await expect.poll(() => words).toContain('three/new')
      expect(words).toEqual(['one/old', 'two/new', 'three/new'])
    } finally {
      await browser.close()
      site.close()
    }
  })
}
