import { dehydrateWithErrors, err, ok } from 'result-query'
import { createActionFactory, toResponse } from 'result-query/server'
import { vi } from 'vitest'
import { kit } from '../support/kit'

/** Each way out of a server. It gives the Result that arrives, and calls `report(cause, id)`. */
export const EXITS = {
  action: (result, report) =>
    createActionFactory({ onUnexpected: report })({ handler: () => result })(),

  async toResponse(result, report) {
    const response = toResponse(result, { onUnexpected: report })
    return (response.ok ? ok : err)(await response.json())
  },

  async dehydrateWithErrors(result, report) {
    const { client, defineQuery } = kit()
    await defineQuery({ queryKey: ['task'], queryFn: () => result }).fetch()
    const log = vi
      .spyOn(console, 'error')
      .mockImplementation((line, cause) => report(cause, /(\S+):$/.exec(line)[1]))
    const [{ state }] = dehydrateWithErrors(client).queries
    log.mockRestore()
    return state.error ? err(state.error.error) : ok(state.data)
  },
}

export const redactedAs = (id) => ({
  type: 'Unexpected',
  name: 'Unexpected',
  message: 'Something went wrong on the server',
  id,
})
