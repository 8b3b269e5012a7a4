export type Id = string | number | bigint
export type Row = Record<string, unknown>

/** A list may hold other things than rows, and a path may meet `null`. */
export function fieldOf(value: unknown, field: string | number): unknown {
  return (value as Row | null | undefined)?.[field]
}

export function checkId(idField: string, id: unknown): Id {
  if (typeof id === 'string' || typeof id === 'bigint' || Number.isFinite(id)) return id as Id
  throw new TypeError(`A row's "${idField}" must be a string or a number, not ${String(id)}`)
}

/** The fields that pass the test. */
export function pick(row: Row, test: (field: string) => unknown): Row {
  return Object.fromEntries(Object.entries(row).filter(([field]) => test(field)))
}
