import type { Mutation, Query } from '@tanstack/react-query'
import { errorMessage } from '../../errors/errorMessage.js'
import { bare, ResultError } from '../../errors/ResultError.js'
import { tagOf } from '../../errors/tagOf.js'
import { isUnexpected } from '../../errors/unexpected.js'
import { keyName, mutationInfo } from './names.js'
import type { ErrorInfo } from './Snapshot.js'

/** The latest errors by their keys. A cache forgets an error at the next success. */
export type ErrorLog = Map<string, ErrorInfo>

const MAX_ERRORS = 100

function note(log: ErrorLog, key: string, thrown: unknown, source: string, at: number): void {
  const error = bare(thrown)
  const known = isUnexpected(error) ? 'unexpected' : 'declared'
  const kind = ResultError.is(thrown) ? known : 'thrown'
  const tag = tagOf(error) ?? 'Without a tag'
  log.set(key, { key, kind, tag, message: errorMessage(error), source, error, at })
  if (log.size > MAX_ERRORS) log.delete(latestErrors(log).pop()!.key)
}

export function noteQuery(log: ErrorLog, { state, queryHash, queryKey }: Query): void {
  if (state.status !== 'error') return
  const key = `${queryHash} ${state.errorUpdateCount} ${state.errorUpdatedAt}`
  if (!log.has(key)) note(log, key, state.error, keyName(queryKey), state.errorUpdatedAt)
}

/** TanStack does not note when a mutation failed, so the caller says. */
export function noteMutation(log: ErrorLog, mutation: Mutation, at: number): void {
  const { state, mutationId } = mutation
  if (state.status !== 'error' || log.has(`${mutationId}`)) return
  note(log, `${mutationId}`, state.error, mutationInfo(mutationId, mutation).name, at)
}

export function latestErrors(log: ErrorLog): ErrorInfo[] {
  return Array.from(log.values())
    .reverse()
    .sort((a, b) => b.at - a.at)
}
