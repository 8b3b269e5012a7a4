import { createOutbox } from 'result-query/outbox'
import { queryClient } from './client'
import * as columnChanges from './column-changes'
import { currentUser } from './session'
import * as taskChanges from './task-changes'

/** Stores each change before it is sent, and sends them in order, also after a reload or a crash. */
export const outbox = createOutbox(queryClient, {
  // One for each account, so that nobody's changes are sent as someone else.
  name: `board:${currentUser.id}`,
  mutations: Object.values({ ...taskChanges, ...columnChanges }),
})
