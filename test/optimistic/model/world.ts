// The data of the model: rows, the queries that view them, and the edits that change them.

const newRow = (id, title) => ({ id, title, votes: 0, tags: [] })

export const FIRST_ROWS = [0, 1, 2, 3].map((id) => newRow(id, `Row ${id}`))
export const PAGE_COUNT = 3

/** Rows 0 and 1, then row 2, then row 3. */
export const pageOf = (rows, page) => rows.filter(({ id }) => Math.max(id - 1, 0) === page)

/** What the server answers for each query. `late` starts every schedule with its first load. */
export const VIEWS = {
  list: (rows) => rows,
  detail: (rows) => rows.find(({ id }) => id === 0),
  late: (rows) => rows,
  pages(rows, count = 1) {
    const pageParams = Array.from({ length: count }, (_, page) => page)
    return { pages: pageParams.map((page) => pageOf(rows, page)), pageParams }
  },
}
export const QUERIES = Object.keys(VIEWS)

/** For each kind of edit, itself if it is safe to repeat, else one that is. */
export const REPEATABLE_KIND = {
  append: 'insert',
  insert: 'insert',
  vote: 'tag',
  tag: 'tag',
  rename: 'rename',
  remove: 'remove',
}

const inPages = (change) => (data) => ({ ...data, pages: data.pages.map(change) })
const has = (rows, id) => rows.some((row) => row.id === id)

function onRow(id, change) {
  const rows = (all) => all.map((row) => (row.id === id ? change(row) : row))
  return { list: rows, late: rows, pages: inPages(rows), ...(id === 0 && { detail: change }) }
}

/** Another user's rows stand first and in order, so that they commute with this user's edits. */
export const teammatesRow = (id) => (rows) => {
  const theirs = [...rows.filter((row) => row.id >= 200 && row.id !== id), newRow(id, 'Theirs')]
  return [...theirs.sort((a, b) => a.id - b.id), ...rows.filter((row) => row.id < 200)]
}

/** For each query that an edit touches, its change. `serial` is unique to the call. */
export function changesOf({ kind, row }, serial) {
  if (kind === 'vote') return onRow(row, (old) => ({ ...old, votes: old.votes + 1 }))
  if (kind === 'rename') return onRow(row, (old) => ({ ...old, title: `Name ${serial}` }))
  if (kind === 'tag') {
    const tagsOf = ({ tags }) => [...new Set([...tags, serial])].sort((a, b) => a - b)
    return onRow(row * 2, (old) => ({ ...old, tags: tagsOf(old) }))
  }
  if (kind === 'remove') {
    const rows = (all) => all.filter(({ id }) => id !== 1)
    return { list: rows, late: rows, pages: inPages(rows) }
  }
  const added = newRow(100 + serial, 'New')
  const rows = (all) => (kind === 'insert' && has(all, added.id) ? all : [...all, added])
  return { list: rows, late: rows }
}
