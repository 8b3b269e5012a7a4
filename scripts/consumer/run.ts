import { spawnSync } from 'node:child_process'

/** Runs a command to its end and gives its output, which is shown only if the command fails. */
export function run(cwd: string, command: string, ...args: string[]): string {
  // A parent npm or git hook passes its settings down, and they would point back at the checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_local_prefix|GIT_(DIR|INDEX_FILE|WORK_TREE))$/.test(name),
    ),
  )
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  if (error) throw error
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`)
  return stdout
}
