import { ok } from 'result-query/result'
import { defineAction } from 'result-query/server'

export function formOf(entries) {
  const form = new FormData()
  for (const [name, value] of entries) form.append(name, value)
  return form
}

/** A form from a query string, such as `title=Ship&tags[]=a`. */
export const form = (query) => formOf(new URLSearchParams(query))

/** An action that gives back what its handler got. */
export const echo = defineAction({ handler: (input: unknown) => ok(input) })
