import type { Mutation, QueryKey } from '@tanstack/react-query'
import type { View } from '../../rows/Table.js'
import { preview } from '../preview.js'
import type { MutationInfo } from './Snapshot.js'

export function keyName(key: QueryKey): string {
  return key.map((part) => (typeof part === 'string' ? part : preview(part))).join(' › ')
}

export function viewName({ target, path }: View): string {
  return keyName(target.queryKey) + (path.length ? ` at ${path.join('.')}` : '')
}

export function mutationInfo(id: number, mutation: Mutation | undefined): MutationInfo {
  const key = mutation?.options.mutationKey
  return {
    id,
    name: key ? keyName(key) : `mutation ${id}`,
    variables: mutation?.state.variables,
    calledAt: mutation?.state.submittedAt,
  }
}
