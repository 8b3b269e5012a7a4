import { onlineManager, type QueryClient } from '@tanstack/react-query'
import { calls, type Call } from '../../outbox/createCall.js'
import { mutationInfo } from './names.js'
import type { CallInfo } from './Snapshot.js'

/** In the order in which they are to be sent. */
function queuedCalls(client: QueryClient): Call[] {
  return client
    .getMutationCache()
    .findAll({ status: 'pending' })
    .flatMap((mutation) => calls.get(mutation) ?? [])
    .filter(({ record }) => !record.endedAt)
    .sort((a, b) => a.record.at - b.record.at)
}

function stateOf({ record, retry }: Call, heldOutboxes: Set<string>): CallInfo['state'] {
  if (heldOutboxes.has(record.name)) return 'held'
  if (record.sent) return retry ? 'retrying' : 'sent'
  return onlineManager.isOnline() ? 'queued' : 'offline'
}

export function outboxCalls(client: QueryClient): CallInfo[] {
  const queued = queuedCalls(client)
  const heldOutboxes = new Set(queued.filter(({ held }) => held).map(({ record }) => record.name))
  return queued.map((call) => ({
    outbox: call.record.name,
    callId: call.record.id,
    mutation: mutationInfo(call.mutation.mutationId, call.mutation),
    state: stateOf(call, heldOutboxes),
    canCancel: !call.record.sent,
  }))
}

/** As `outbox.cancel` does. It is the one thing that the panel changes. */
export function cancelCall(client: QueryClient, callId: string): void {
  const call = queuedCalls(client).find(({ record }) => record.id === callId)
  if (call && !call.record.sent) void call.end()
}
