import type { Mutation } from '@tanstack/react-query'
import { asPartOf, mutationOf, sending } from '../mutation/trackMutation.js'
import { waiting } from '../mutation/waiting.js'
import { err, type AnyResult } from '../result/result.js'
import { asResult } from '../result/toResult.js'
import { announceMutation } from '../tanstack/announceMutation.js'
import { editsRow } from './editsRow.js'
import { ledgerOf } from './Ledger.js'
import { checkId, type Id, type Table } from './Table.js'

/** What `whenSaved` gives for a row whose `draft` or first `put` was not saved. */
export type NeverSavedError = { type: 'NeverSaved' }

export async function whenSaved(table: Table, id: Id, fn: (id: Id) => unknown): Promise<AnyResult> {
  const call = sending
  const fates = call ? ledgerOf(table, call[2].client).fates : table.fates
  const fate = fates.get(checkId(table, id))

  async function goOn(): Promise<AnyResult> {
    if (fate?.savedId === null) return err({ type: 'NeverSaved' })
    return asResult(await asPartOf(call, () => fn(fate?.savedId ?? id)))
  }

  if (!fate?.pending) return goOn()
  const { client, mutation: adder, waiters } = fate.pending
  // After an `await` in `mutationFn`, the calling mutation is not known. The best guess is the
  // oldest one that edits this row and is not waiting yet.
  const mayBeCaller = (one: Mutation): boolean =>
    one !== adder && !one.state.isPaused && !waiting.has(one) && editsRow(table, one, id)
  const caller = call
    ? mutationOf(...call, true)
    : client.getMutationCache().find({ status: 'pending', predicate: mayBeCaller })
  // The mutation that adds the row cannot wait for itself.
  if (caller === adder) return goOn()

  function setWaiting(waits: boolean): void {
    if (!caller) return
    if (waits) waiting.add(caller)
    else waiting.delete(caller)
    announceMutation(client, caller)
  }

  return new Promise((resolve) => {
    waiters.push(() => {
      setWaiting(false)
      resolve(goOn())
    })
    setWaiting(true)
  })
}
