import { onlineManager, type QueryClient } from '@tanstack/react-query'
import { calls, end } from '../../outbox/calls.js'
import type { Call } from '../../outbox/State.js'
import { mutationInfo } from './names.js'
import type { CallInfo } from './Snapshot.js'

function queuedCalls(client: QueryClient): Call[] {
  const mutations = client.getMutationCache().getAll()
  const outboxes = new Set(mutations.map((mutation) => calls.get(mutation)?.outbox))
  return Array.from(outboxes).flatMap((outbox) => outbox?.queue ?? [])
}

function stateOf({ outbox, sent, waits }: Call): CallInfo['state'] {
  if (outbox.held) return 'held'
  if (sent) return waits ? 'retrying' : 'sent'
  return onlineManager.isOnline() ? 'queued' : 'offline'
}

export function outboxCalls(client: QueryClient): CallInfo[] {
  return queuedCalls(client).map((call) => ({
    outbox: call.outbox.name,
    callId: call.record.id,
    mutation: mutationInfo(call.mutation.mutationId, call.mutation),
    state: stateOf(call),
    canCancel: !call.sent,
  }))
}

/** As `outbox.cancel` does. It is the one thing that the panel changes. */
export function cancelCall(client: QueryClient, callId: string): void {
  const call = queuedCalls(client).find(({ record }) => record.id === callId)
  if (call && !call.sent) void end(call.outbox, call)
}
