import type { Query } from '@tanstack/react-query'
import { isLoading, isPending, type Layer, type Stack } from '../../layers/Stack.js'
import type { QueryStack } from '../../optimistic/stackOf.js'
import type { Change } from '../../rows/log/Log.js'
import type { Projection, QueryView } from '../../rows/state.js'
import { addPlace, type Edits } from './Edits.js'
import { explainRows } from './explainRows.js'
import { keyName, viewName } from './names.js'
import type { HeldInfo, QueryInfo, Reason } from './Snapshot.js'

function reasonOf({ confirmed }: Stack, { merged, changes }: Layer): Reason {
  if (confirmed === undefined) return 'noData'
  if (merged) return 'confirmed'
  // A change that throws is taken out of its layer.
  return changes[0] ? 'shown' : 'threw'
}

function idPathOf({ live, view }: QueryView): string[] {
  return [...view.itemPath, live.table.idField]
}

/** What becomes of the query's responses while its updates are pending. */
function heldFetch(stack: Stack): HeldInfo['kind'] | undefined {
  if (stack.fetch?.overlapped && stack.fetch.kind === 'whole' && !isLoading(stack)) return 'fetch'
  if (stack.refetch === 'always' && !stack.beforeWrite) return 'response'
  if (stack.refetch) return 'refetch'
}

/** Describes a query that has a stack, and adds it to the places of its edits. */
export function inspectQuery(
  query: Query,
  { stack, overlay }: QueryStack,
  edits: Edits,
): [QueryInfo, HeldInfo[]] {
  const projection = overlay as Projection | undefined
  const name = keyName(query.queryKey)
  const listed: QueryInfo['edits'] = []
  const held: HeldInfo[] = []

  for (const layer of stack.layers) {
    const [edit, reason] = [edits.ofLayer(layer), reasonOf(stack, layer)]
    addPlace(edit, '', reason, name)
    listed.push({ edit, reason })
  }
  for (const { view, reasons, held: rows } of projection ? explainRows(projection) : []) {
    const title = viewName(view.view)
    for (const [change, reason] of reasons) {
      const edit = edits.ofChange(change)
      addPlace(edit, title, reason, name)
      if (reason !== 'otherRow') listed.push({ edit, reason })
    }
    for (const row of rows) {
      held.push({ ...row, query: name, waitsFor: row.waitsFor.map((one) => edits.ofChange(one)) })
    }
  }

  const kind = heldFetch(stack)
  const waitsFor = [
    ...stack.layers.filter(isPending).map((layer) => edits.ofLayer(layer)),
    ...Array.from(stack.awaited, (change) => edits.ofChange(change as Change)),
  ]
  if (kind && waitsFor[0]) held.push({ query: name, kind, waitsFor })

  const info: QueryInfo = {
    hash: query.queryHash,
    name,
    isWatched: query.getObserversCount() > 0,
    confirmed: stack.confirmed,
    shown: query.state.data,
    idPaths: [...(projection?.views.map(idPathOf) ?? []), ['id']],
    edits: listed.sort((a, b) => b.edit.order - a.edit.order),
  }
  return [info, held]
}
