import { cpSync, existsSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { run } from './run.ts'

/** The package's two specifiers, as a `package.json` takes them. */
export interface Published {
  tarball: string
  git: string
}

/** Commits the checkout's files, as they are now, to a new repository at `copy`, and packs that. */
export function publish(checkout: string, copy: string): Published {
  const files = run(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  for (const file of files.split('\0')) {
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(copy, file))
  }
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false']
  run(copy, 'git', 'init')
  run(copy, 'git', 'add', '--all')
  run(
    copy,
    'git',
    ...settings.flatMap((setting) => ['-c', setting]),
    'commit',
    '--no-verify',
    '-m',
    'Copy',
  )

  symlinkSync(join(checkout, 'node_modules'), join(copy, 'node_modules'), 'junction')
  const tarball = run(copy, 'npm', 'pack', '--silent').trim()
  return { tarball: `file:${join(copy, tarball)}`, git: `git+${pathToFileURL(copy).href}` }
}
