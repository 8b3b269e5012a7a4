import type { Mutation, QueryClient } from '@tanstack/react-query'
import type { Layer } from '../../layers/Stack.js'
import { isPending, type Change } from '../../rows/log/Log.js'
import { preview } from '../preview.js'
import { mutationInfo } from './names.js'
import type { EditInfo, MutationInfo, Reason } from './Snapshot.js'

/** The edits of one snapshot. Each is described once, however many queries it is in. */
export class Edits {
  readonly #mutations: Map<number, Mutation>
  readonly #found = new Map<Change | number, EditInfo>()

  constructor(client: QueryClient) {
    const all = client.getMutationCache().getAll()
    this.#mutations = new Map(all.map((mutation) => [mutation.mutationId, mutation]))
  }

  /** `order` is a mutation's id, and a fraction for an edit's place in that mutation. */
  mutation(order: number): MutationInfo {
    const id = Math.floor(order)
    return mutationInfo(id, this.#mutations.get(id))
  }

  /** How an edit that is over has ended, as far as its mutation tells. */
  ending({ order, state }: EditInfo): EditInfo['state'] {
    const status = this.#mutations.get(Math.floor(order))?.state.status
    if (status === 'error') return 'failed'
    if (status === 'success') return 'saved'
    return state === 'pending' ? 'ended' : state
  }

  ofChange(change: Change): EditInfo {
    return this.#once(change, () => {
      const { kind, order, entry } = change
      const verb = kind === 'set' || kind === 'compute' ? 'update' : kind
      const label = `${verb} ${preview(entry.id)}`
      return this.#called(order, label, isPending(change))
    })
  }

  ofLayer({ id, status }: Layer): EditInfo {
    return this.#once(id, () => this.#called(id, 'patch', status === 'pending'))
  }

  all(): EditInfo[] {
    return Array.from(this.#found.values()).sort((a, b) => b.order - a.order)
  }

  #called(order: number, label: string, pending: boolean): EditInfo {
    const state = pending ? 'pending' : 'saved'
    return { key: `${order}`, order, label, mutation: this.mutation(order), state, places: [] }
  }

  #once(source: Change | number, describe: () => EditInfo): EditInfo {
    const edit = this.#found.get(source) ?? describe()
    this.#found.set(source, edit)
    return edit
  }
}

/** Notes what the edit does in a view, and in which of its queries. */
export function addPlace({ places }: EditInfo, view: string, reason: Reason, query?: string): void {
  let place = places.find((other) => other.view === view && other.reason === reason)
  if (!place) places.push((place = { view, reason, queries: [] }))
  if (query !== undefined) place.queries.push(query)
}
