import type { JsonSchema } from './JsonSchema.js'

/** What ArkType cannot say in JSON Schema. */
interface Gap {
  code: string
  base?: JsonSchema
  domain?: string
  unit?: unknown
}

function fill({ code, base, domain, unit }: Gap): JsonSchema {
  if (code === 'date') return { 'x-type': 'date' }
  if (domain === 'bigint' || typeof unit === 'bigint') return { 'x-type': 'bigint' }
  return { ...base, 'x-hidden-rules': true }
}

/** For ArkType's own converter, which would otherwise throw for a date or a bigint. */
export const ARKTYPE_OPTIONS = { fallback: fill }
