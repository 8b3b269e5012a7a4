import type { Mutation } from '@tanstack/react-query'
import { isRemoved, refuse } from '../mutation/stopRemoved.js'
import { asPartOf, mutationOf, sending } from '../mutation/trackMutation.js'
import { countWait, isWaiting, markSent } from '../mutation/waiting.js'
import { err, type AnyResult } from '../result/result.js'
import { asResult } from '../result/toResult.js'
import { announceMutation } from '../tanstack/announceMutation.js'
import { editsRow } from './editsRow.js'
import type { Adding, Fate } from './fates.js'
import { copiesOf, ledgerOf, shelvesOf, type Ledger } from './Ledger.js'
import { checkId, type Id, type Table } from './Table.js'

/** The row's fate, if it is any concern of this caller. */
function fateFor(ledger: Ledger, id: Id, caller: Mutation | undefined): Fate | undefined {
  const fate = ledger.fates.get(id)
  // A mutation waits neither for itself nor for a later one, as a delete would for its undo.
  if (fate && caller && caller.mutationId <= fate.order) return
  // A `put` that failed, say by a timeout, may have been saved all the same.
  const failedPut = fate?.savedId === null && !fate.isDraft
  return failedPut && copiesOf(ledger.table, shelvesOf(ledger), id).length ? undefined : fate
}

/**
 * After an `await` in `mutationFn`, the calling mutation is not known. The running mutations that edit
 * the row are taken for the callers once there are as many such calls.
 */
function likelyCallers(table: Table, id: Id, adding: Adding): Mutation[] {
  const predicate = (one: Mutation): boolean =>
    one !== adding.mutation && !one.state.isPaused && !isWaiting(one) && editsRow(table, one, id)
  const running = adding.client.getMutationCache().findAll({ status: 'pending', predicate })
  if (++adding.unknownCallers < running.length) return []
  adding.unknownCallers -= running.length
  return running
}

export async function whenSaved(table: Table, id: Id, fn: (id: Id) => unknown): Promise<AnyResult> {
  checkId(table, id)
  const call = sending
  const caller = call && mutationOf(...call, true)
  const fate = call ? fateFor(ledgerOf(table, call[2].client), id, caller) : table.fates.get(id)

  async function send(): Promise<AnyResult> {
    if (fate?.savedId === null) return err({ type: 'NeverSaved' })
    if (call && caller && markSent(caller)) announceMutation(call[2].client, caller)
    return asResult(await asPartOf(call, () => fn(fate?.savedId ?? id)))
  }

  const adding = fate?.pending
  if (!adding) return send()
  const callers = caller ? [caller] : likelyCallers(table, id, adding)
  const count = (change: 1 | -1): void => {
    for (const one of callers) {
      countWait(one, change)
      announceMutation(adding.client, one)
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
