import type { Mutation } from '@tanstack/react-query'
import { isRemoved, refuse } from '../../mutation/stopRemoved.js'
import { asPartOf, mutationOf, sending } from '../../mutation/trackMutation.js'
import { err, type AnyResult } from '../../result/result.js'
import { asResult } from '../../result/toResult.js'
import { entryFor } from '../entryFor.js'
import { joinQueries } from '../joinQueries.js'
import { currentTable, liveTable } from '../liveTable.js'
import { checkId, type Id } from '../Row.js'
import { storeOf, type LiveTable } from '../state.js'
import type { Table } from '../Table.js'
import { editsRow } from './editsRow.js'
import type { Fate } from './Fates.js'

/** The message is not enumerable, so the error still equals `{ type: 'NeverSaved' }` in a test. */
function neverSaved(): object {
  const value = 'This item could not be saved, so the change to it was not sent.'
  return Object.defineProperty({ type: 'NeverSaved' }, 'message', { value, writable: true })
}

/** The row's fate, if it is any concern of this caller. */
function fateFor(live: LiveTable, id: Id, caller: Mutation | undefined): Fate | undefined {
  const fate = live.fates.get(id)
  // A mutation waits neither for itself nor for a later one, as a delete would for its undo.
  if (!fate || (caller && caller.mutationId <= fate.order)) return
  // A row whose `put` was refused may have been saved since, by someone else.
  const wasRefused = fate.savedId === null && !fate.isDraft
  if (!wasRefused || !entryFor(live, joinQueries(live), id).base) return fate
}

/** The fate that a mutation is known to wait for. */
const awaitedFates = new WeakMap<Mutation, Fate>()

/**
 * After an `await` in `mutationFn`, the calling mutation is not known. It is one of the running ones
 * that edit the row.
 */
function possibleCallers({ table, client }: LiveTable, id: Id, fate: Fate): Mutation[] {
  const predicate = (one: Mutation): boolean =>
    one.mutationId !== fate.order &&
    !one.state.isPaused &&
    awaitedFates.get(one) !== fate &&
    editsRow(table, one, id)
  return client.getMutationCache().findAll({ status: 'pending', predicate })
}

export async function whenSaved(table: Table, id: Id, fn: (id: Id) => unknown): Promise<AnyResult> {
  checkId(table.idField, id)
  const call = sending
  const caller = call && mutationOf(...call, true)
  const live = call ? liveTable(table, call[2].client) : currentTable(table)
  const fate = live && fateFor(live, id, caller)
  const listener = live && storeOf(live.client).waitListener

  async function send(
    callers: (Mutation | undefined)[],
    savedId: Id | null = id,
  ): Promise<AnyResult> {
    if (callers[0] && callers.every(isRemoved)) refuse()
    if (savedId === null) return err(neverSaved())
    listener?.sends(caller)
    return asResult(await asPartOf(call, () => fn(savedId)))
  }

  const waiters = fate?.waiters
  if (!waiters) return send([caller], fate?.savedId)
  const callers = caller ? [caller] : possibleCallers(live!, id, fate)
  if (callers.length === 1) awaitedFates.set(callers[0]!, fate)
  return new Promise((resolve) => {
    const endWait = listener?.waits(callers, waiters)
    waiters.push((savedId) => {
      endWait?.()
      resolve(send(callers, savedId))
    })
  })
}
