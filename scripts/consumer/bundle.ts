import { buildSync } from 'esbuild'

const APP = ['', '/devtools', '/outbox', '/result', '/server', '/testing']
  .map((entry, index) => `export * as entry${index} from 'result-query${entry}'`)
  .join('\n')

/** Bundles an app in `project`, which must get the ES modules alone, since only those shake. */
export function bundleEsModules(project: string): void {
  for (const platform of ['browser', 'node'] as const) {
    const { metafile } = buildSync({
      stdin: { contents: APP, resolveDir: project },
      absWorkingDir: project,
      platform,
      bundle: true,
      format: 'esm',
      metafile: true,
      write: false,
    })
    if (
      platform === 'browser' &&
      'node_modules/result-query/dist/tanstack/isServer.js' in metafile.inputs
    ) {
      throw new Error('A browser bundle has the isServer that keeps all of TanStack Query')
    }
    const formats = Object.entries(metafile.inputs)
      .filter(([path]) => path.startsWith('node_modules/result-query/'))
      .map(([, { format }]) => format)
    if ([...new Set(formats)].join() !== 'esm') {
      throw new Error(`A bundle for ${platform} has these formats: ${formats.join()}`)
    }
  }
}
