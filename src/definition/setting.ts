import type { QueryKey } from '@tanstack/react-query'
import type { CallContext } from './failure.js'

/** Marks an option that the kit put in place of the user's, so that `setting` looks past it. */
export function standIn<Fn extends object>(fn: Fn): Fn {
  ;(fn as { standsIn?: true }).standsIn = true
  return fn
}

type Options = Record<string, { standsIn?: true } | undefined>

function inherited(context: CallContext, name: string, key: QueryKey | undefined): unknown {
  const { client, queryKey } = context
  const ofKey = key && (queryKey ? client.getQueryDefaults(key) : client.getMutationDefaults(key))
  const defaults = ofKey ?? client.getDefaultOptions()[queryKey ? 'queries' : 'mutations']
  const value = (defaults as Options | undefined)?.[name]
  if (value !== undefined && !value?.standsIn) return value
  // A definition's own options can be the defaults of its key. Behind them are a shorter key's.
  if (key) return inherited(context, name, value && key.length ? key.slice(0, -1) : undefined)
}

/**
 * The value that an option would have if the kit had not set it: the definition's, else the key's
 * default, else the client's.
 */
export function setting(config: object, name: string, context: CallContext | undefined): unknown {
  return (
    (config as Record<string, unknown>)[name] ??
    (context && inherited(context, name, context.queryKey ?? context.mutationKey))
  )
}

/** Many of TanStack's options are a value or a function that gives one. */
export function resolve(option: unknown, ...args: unknown[]): unknown {
  return typeof option === 'function' ? option(...args) : option
}
