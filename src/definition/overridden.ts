/** A definition's key and function, which `with` cannot change. */
const FIXED = /^(query|mutation)(Key|Fn)$/

/** The config for `.with`. An override that is `undefined` counts as not given. */
export function overridden<Config extends object>(config: Config, overrides: object = {}): Config {
  const merged = { ...config } as Record<string, unknown>
  for (const [name, value] of Object.entries(overrides)) {
    if (value !== undefined && !FIXED.test(name)) merged[name] = value
  }
  return merged as Config
}
