import { cleanup, fireEvent, render, screen, within } from '@testing-library/react'
import { defineRows, ok } from 'result-query'
import { ResultQueryPanel } from 'result-query/devtools'
import { controlled } from 'result-query/testing'
import { vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'
import '../support/react'

export const openTab = (name) =>
  fireEvent.click(screen.getByRole('tab', { name: new RegExp(`^${name}`) }))

/** Opens a new panel at this tab. */
export function look(client, tab) {
  cleanup()
  render(<ResultQueryPanel client={client} />)
  openTab(tab)
  return screen.getByRole('tabpanel')
}

export const textOf = (element) => element.textContent.replaceAll(/\s+/g, ' ').trim()

/** The text of each item of a list, or nothing if there is no such list. */
export function itemsOf(label) {
  const list = within(screen.getByRole('tabpanel')).queryByRole('list', { name: label })
  return Array.from(list?.children ?? [], textOf)
}

/** An app with one table. `view` adds a query with this data, which a hook watches. */
export function app() {
  const tools = kit()
  const { client, watch, defineMutation } = tools
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const load = controlled()
  const rows = defineRows()
  const shared = { queryFn: load, staleTime: Infinity }
  let count = 0

  function fill(definition, data, watched = true) {
    if (data !== undefined) client.setQueryData(definition.queryKey, data)
    // A plain observer will do for an infinite query, since no test loads a page.
    if (watched) watch(definition.options)
    return definition
  }

  const query = (name, data) => fill(tools.defineQuery({ queryKey: [name], ...shared }), data)

  return {
    ...tools,
    rows,
    load,
    query,
    warnings: () => warn.mock.calls.map(([message]) => message),
    view(data, options, name = `list${count++ || ''}`) {
      const definition = query(name, data)
      rows.in(definition, options)
      return definition
    },
    family(members, options, { watched = true, name = 'family' } = {}) {
      const family = tools.defineQueryFamily({ queryKey: [name], ...shared })
      for (const [input, data] of Object.entries(members)) fill(family(input), data, watched)
      rows.in(family, options)
      return family
    },
    /** The first page of several. */
    pages(items, options) {
      const definition = tools.defineInfiniteQuery({
        queryKey: ['pages'],
        initialPageParam: 0,
        getNextPageParam: () => 1,
        ...shared,
      })
      rows.in(fill(definition, { pages: [items], pageParams: [0] }), options)
    },
    /** Starts a mutation with these edits, which stays pending until `end`. */
    async edit(...edits) {
      const reply = controlled()
      const result = defineMutation({
        mutationKey: ['change'],
        mutationFn: reply,
        optimistic: () => edits,
      }).execute({ by: 'ada' })
      await settle()
      return async function end(outcome = ok()) {
        reply.calls[0].resolve(outcome)
        await result
        await settle()
      }
    },
    /** Refetches a query, and gives the way to answer. */
    refetch({ queryKey }) {
      void client.refetchQueries({ queryKey })
      return async (data) => {
        load.calls.at(-1).resolve(ok(data))
        await settle()
      }
    },
  }
}
