// What a view may show. It knows nothing of layers: a row is right if it is some version of the
// server's, no older than what the view has been told, with each of this user's edits exactly once.

export function rowsIn({ name }, data) {
  if (name === 'wrapped') return data.page.items
  if (name === 'pages') return data.pages.flatMap(({ items }) => items)
  return [data].flat()
}

/** The calls on a row that must show. One that was in flight at a reload is as good as another user's. */
export const standing = (calls, uid) =>
  calls.filter((call) => call.uid === uid && ['pending', 'saved'].includes(call.status))

/** The values that a field may have, on the server's row of version `at`. */
function valuesOf(view, field, row, at, edits, isLost) {
  let values = [row[field]]
  let agreed = false
  for (const { kind, fields, status, appliedAt, repeatable } of edits.filter(
    (edit) => field in (edit.fields ?? {}),
  )) {
    // A plain patch is about the list. Once it is saved, other views may get it from there, and
    // unless it is repeatable, an older copy of the row may undo it until the refetch.
    // It does not reach a row that the server has lost, and that a later edit brings back.
    if (
      kind === 'retitle' &&
      (view.name !== 'list' || (status === 'saved' && !repeatable) || isLost)
    ) {
      if (status === 'saved' || view.name === 'list') values.push(fields[field])
      continue
    }
    // A saved edit that a later write has replaced may show until the refetch says so.
    const replaced = status === 'saved' && appliedAt <= at && row[field] !== fields[field]
    values =
      replaced || (agreed && status === 'saved' && appliedAt <= at)
        ? [...values, fields[field]]
        : [fields[field]]
    agreed ||= row[field] === fields[field]
  }
  return values
}

function fitsAt(view, data, shown, uid, at, history, edits, asPut) {
  const added = edits.find((edit) => edit.row)
  const onServer = history[at].find((row) => row.uid === uid)
  const isDraft = added?.status === 'pending'
  // A `put` may bring back a row that someone else has removed, until the refetch.
  const put = edits.findLast(({ kind }) => kind === 'replace')
  const unwritten = at < added?.appliedAt ? added.saved : undefined
  const asInserted =
    asPut && added?.kind === 'insert' && shown?.version === 0 ? added.row : undefined
  const row = isDraft ? added.row : (asInserted ?? onServer ?? unwritten ?? (shown && put?.whole))
  const removed = view.name !== 'one' && edits.some(({ kind }) => kind === 'remove')
  if (!row || removed) return !shown

  const statuses = valuesOf(view, 'status', row, at, edits)
  if (!shown) {
    // Like any saved edit, the `put` that added it may show until the refetch.
    if (added?.kind === 'insert') statuses.push(added.row.status)
    if (view.name === 'byStatus') return statuses.some((status) => status !== view.input)
    if (view.name === 'pages') return row.id > (data.pages.at(-1).next ?? Infinity)
    return view.name === 'one' && row.id !== view.input
  }
  const latest = history.at(-1).find((other) => other.uid === uid)
  const isLost = !isDraft && !latest
  const newVotes = edits.filter(({ kind, appliedAt }) => kind === 'vote' && !(appliedAt <= at))
  return (
    shown.id === row.id &&
    valuesOf(view, 'votes', row, at, edits).includes(shown.votes - newVotes.length) &&
    ['title', 'status', 'rank'].every((field) =>
      valuesOf(view, field, row, at, edits, isLost).includes(shown[field]),
    )
  )
}

/** What is wrong with a view's data, if anything. */
export function faultOf(view, data, history, calls, ghosts) {
  // A limit: a first load or a page that has a pending draft's row shows that as well.
  const isTwin = ({ uid, id }) =>
    view.twins.has(uid) &&
    calls.some((call) => call.row?.uid === uid && call.status === 'pending' && call.row.id !== id)
  const rows = rowsIn(view, data).filter((row) => !isTwin(row))

  const sortKey = { byStatus: 'rank', pages: 'id' }[view.name]
  if (sortKey && rows.some((row, at) => at && row[sortKey] < rows[at - 1][sortKey]))
    return 'is not sorted'
  if (view.name === 'byStatus' && rows.some(({ status }) => status !== view.input))
    return 'is not filtered'

  for (const [name, field] of [
    ['one', 'body'],
    ['wrapped', 'snippet'],
  ]) {
    if (rows.some((row) => !ghosts.has(row.uid) && field in row !== (view.name === name)))
      return `has the wrong ${field}`
  }

  const uids = new Set([...history.at(-1), ...calls, ...rows].map(({ uid }) => uid))
  for (const uid of view.name === 'one' ? [rows[0].uid] : uids) {
    const [shown, twice] = rows.filter((row) => row.uid === uid)
    if (twice) return `shows "${uid}" twice`
    const edits = standing(calls, uid)
    // A ghost may lack this user's saved edits, but one that the user removed must stay away.
    if (ghosts.has(uid) && !edits.some(({ kind }) => kind === 'remove')) continue
    // A row that an edit moves here comes from another view, which may know less.
    const isMoved = view.name === 'byStatus' && edits.some(({ fields }) => fields?.status)
    const oldest = isMoved ? 0 : (view.knows.get(uid) ?? 0)
    const fits = (_, at) =>
      at >= oldest &&
      [false, true].some((asPut) => fitsAt(view, data, shown, uid, at, history, edits, asPut))
    if (!history.findLast(fits)) return `has "${uid}" wrong, knowing version ${oldest}`
  }
}
