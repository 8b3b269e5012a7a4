// The data of the model: rows, the queries that view them, and the edits that change them.

export const FIRST_ROWS = [0, 1].map((id) => ({ id, title: `Row ${id}`, votes: 0 }))

/** What the server answers for each query. `late` starts every schedule with its first load. */
export const VIEWS = {
  list: (rows) => rows,
  detail: (rows) => rows[0],
  late: (rows) => rows,
}
export const QUERIES = Object.keys(VIEWS)

function onRow(id, change) {
  const rows = (all) => all.map((row) => (row.id === id ? change(row) : row))
  return { list: rows, late: rows, ...(id === 0 && { detail: change }) }
}

/** For each query that an edit touches, its change. `serial` is unique to the call. */
export function changesOf({ kind, row }, serial) {
  if (kind === 'vote') return onRow(row, (old) => ({ ...old, votes: old.votes + 1 }))
  if (kind === 'rename') return onRow(row, (old) => ({ ...old, title: `Name ${serial}` }))
  const rows =
    kind === 'append'
      ? (all) => [...all, { id: 100 + serial, title: 'New', votes: 0 }]
      : (all) => all.filter(({ id }) => id !== 1)
  return { list: rows, late: rows }
}
