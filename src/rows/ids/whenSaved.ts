import type { Mutation } from '@tanstack/react-query'
import { isRemoved, refuse } from '../../mutation/stopRemoved.js'
import { asPartOf, mutationOf, sending } from '../../mutation/trackMutation.js'
import { countWait, isWaiting, markSent } from '../../mutation/waiting.js'
import { err, type AnyResult } from '../../result/result.js'
import { asResult } from '../../result/toResult.js'
import { announceMutation } from '../../tanstack/announceMutation.js'
import { entryFor } from '../entryFor.js'
import { joinQueries } from '../joinQueries.js'
import { currentTable, liveTable } from '../liveTable.js'
import { checkId, type Id } from '../Row.js'
import type { LiveTable } from '../state.js'
import type { Table } from '../Table.js'
import { editsRow } from './editsRow.js'
import type { Adding, Fate } from './Fates.js'

/** The message is not enumerable, so the error still equals `{ type: 'NeverSaved' }` in a test. */
function neverSaved(): object {
  const value = 'This item could not be saved, so the change to it was not sent.'
  return Object.defineProperty({ type: 'NeverSaved' }, 'message', { value, writable: true })
}

/** The row's fate, if it is any concern of this caller. */
function fateFor(live: LiveTable, id: Id, caller: Mutation | undefined): Fate | undefined {
  const fate = live.fates.byId.get(id)
  // A mutation waits neither for itself nor for a later one, as a delete would for its undo.
  if (fate && caller && caller.mutationId <= fate.order) return
  // A row whose `put` was refused may have been saved since, by someone else.
  const wasRefused = fate?.savedId === null && !fate.isDraft
  return wasRefused && entryFor(live, joinQueries(live), id).base ? undefined : fate
}

/**
 * After an `await` in `mutationFn`, the calling mutation is not known. The running mutations that edit
 * the row are taken for the callers once there are as many such calls.
 */
function likelyCallers({ table, client }: LiveTable, id: Id, adding: Adding): Mutation[] {
  const predicate = (one: Mutation): boolean =>
    one !== adding.mutation && !one.state.isPaused && !isWaiting(one) && editsRow(table, one, id)
  const running = client.getMutationCache().findAll({ status: 'pending', predicate })
  if (++adding.unknownCallers < running.length) return []
  adding.unknownCallers -= running.length
  return running
}

export async function whenSaved(table: Table, id: Id, fn: (id: Id) => unknown): Promise<AnyResult> {
  checkId(table.idField, id)
  const call = sending
  const caller = call && mutationOf(...call, true)
  const live = call ? liveTable(table, call[2].client) : currentTable(table)
  const fate = live && fateFor(live, id, caller)

  async function send(): Promise<AnyResult> {
    if (fate?.savedId === null) return err(neverSaved())
    if (call && caller && markSent(caller)) announceMutation(call[2].client, caller)
    return asResult(await asPartOf(call, () => fn(fate?.savedId ?? id)))
  }

  const adding = fate?.pending
  if (!live || !adding) return send()
  const callers = caller ? [caller] : likelyCallers(live, id, adding)
  const count = (change: 1 | -1): void => {
    for (const one of callers) {
      countWait(one, change)
      announceMutation(live.client, one)
    }
  }

  return new Promise((resolve) => {
    adding.waiters.push(() => {
      count(-1)
      resolve(callers.length && callers.every(isRemoved) ? Promise.resolve().then(refuse) : send())
    })
    count(1)
  })
}
