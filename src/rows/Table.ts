import type { QueryClient, QueryKey } from '@tanstack/react-query'
import type { Target } from '../definition/target.js'
import type { Row } from './Row.js'
import type { Layout, Side } from './views/Shape.js'

/** A *view* is a definition, a family or a `matching` whose data holds a table's rows. */
export interface View extends Layout {
  readonly target: Target & { queryKey: QueryKey }
  /** `at`, step by step. */
  readonly path: readonly string[]
  readonly where?: ((row: Row, input: unknown, holder: unknown) => boolean) | undefined
  readonly add: Side | false | ((input: unknown) => Side | false)
  readonly parent: Table | undefined
  /** Its lists may be groups that exist only while they have rows, so a row may lack its list. */
  readonly isGrouped: boolean
  readonly refetch?: boolean | undefined
}

/** A *table* is one kind of row: all that `defineRows` was told. What it holds is kept for each client. */
export interface Table {
  readonly idField: string
  readonly versionField: string | undefined
  /** Another list whenever a view is added. */
  views: readonly View[]
  /** The fields that hold an id, each with the table of that id. */
  readonly refers: Map<string, Table>
  /** Its `LiveTable` in each client. */
  lives: WeakMap<QueryClient, unknown>
  /**
   * Hooks use their provider's client, which need not be that of the definitions. This has the one
   * that the latest edit used, by the definitions' client at the time, or by the table if they had none.
   */
  readonly lastClients: WeakMap<object, QueryClient>
}

/** The views of a target, or those with a parent. Their rows may be nested in one another's. */
export const viewsOn = new WeakMap<object, readonly View[]>()

/** The field that holds the id of a view's parent, if exactly one does. */
export function linkOf({ refers }: Table, parent: Table | undefined): string | undefined {
  const links = Array.from(refers.keys()).filter((field) => refers.get(field) === parent)
  if (!links[1]) return links[0]
}

/** The table whose rows an edit's `to` names. */
export function parentOf({ views }: Table): Table | undefined {
  return views.find(({ parent }) => parent)?.parent
}
