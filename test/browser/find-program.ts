import { accessSync, constants } from 'node:fs'
import { delimiter, join } from 'node:path'

/** The program that the setting names, else one of these names on the PATH, else one of these files. */
export function findProgram(
  setting: string,
  names: string[],
  places: string[],
): string | undefined {
  const chosen = process.env[setting]
  if (chosen) {
    if (!isExecutable(chosen)) throw new Error(`${setting} is not an executable: ${chosen}`)
    return chosen
  }

  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)))
  return [...onPath, ...places].find(isExecutable)
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return true
  } catch {
    return false
  }
}
