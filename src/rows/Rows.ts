import type { MutationFilters } from '@tanstack/react-query'
import type {
  Checked,
  Declared,
  Known,
  NotYetInferred,
  Returned,
  Saved,
} from '../definition/inference.js'
import type { Patch } from '../definition/layering.js'
import type { IfSure, Yes } from '../errors/IfSure.js'
import type { Result } from '../result/result.js'
import type { CheckedView } from './CheckedView.js'
import type { NeverSavedError } from './whenSaved.js'

type KeysOf<T> = T extends unknown ? keyof T : never

/** A test for `IfSure`. A computed name, as in `{ [field]: value }`, is any string, and passes. */
type IsUnknown<Field, Row> = Field extends KeysOf<Row> | number
  ? never
  : string extends Field
    ? never
    : Yes

/** `Fields`, or a sentence. The compiler does not mind extra fields in what a function returns. */
type CheckedFields<Fields, Row> = IfSure<
  IsUnknown<KeysOf<Fields>, Row>,
  Fields,
  `A row has no field ${Exclude<KeysOf<Fields>, KeysOf<Row>> & string}`,
  Fields
>

interface ViewOptions<Row, Input, Path> {
  /** The dotted path to the row or the list, in the data or in each page. By default the data itself. */
  at?: Path
  /** Which rows belong in the list. For a family it also gets the member's input. */
  where?: (row: Row, input: Input) => boolean
  /** Sorts the list as the server does. */
  order?: (a: Row, b: Row) => number
  /** Where a new row goes. By default `'end'`, but `false` for a family without `where`. */
  add?: 'start' | 'end' | false
}

/**
 * A kind of row, the queries that hold it, and its edits. `defineRows` makes it.
 *
 * @example
 * const useIsSaving = (rows: Rows<Task>, id: string) => useIsMutating(rows.pending(id)) > 0
 */
export interface Rows<Row, RowId = Row['id' & keyof Row]> {
  /**
   * Adds a view: a definition or a family whose data, or each of whose pages, holds these rows.
   *
   * @example
   * tasks.in(byStatus, { where: (task, status) => task.status === status })
   */
  in: <Data = never, Input = undefined, const Path extends string = ''>(
    view: CheckedView<Input, Data, Path, Row>,
    options?: ViewOptions<Row, NoInfer<Input>, Path>,
  ) => Rows<Row, RowId>
  /**
   * Adds or replaces a row whose id is final.
   *
   * @example
   * optimistic: (task) => [tasks.put(task)]
   */
  put: (row: Row) => Patch
  /**
   * Adds a row whose id the server will give. Until then, give it an id that no other row has. The
   * mutation's data then takes its place, or what `saved` makes of that data.
   *
   * @example
   * optimistic: (task) => [tasks.draft(task)] // mutate({ id: crypto.randomUUID(), title })
   */
  draft: {
    (row: Row, options?: { saved?: undefined }): Patch<Row>
    <Data>(row: Row, options: { saved: (data: Data) => Row }): Patch<Data>
  }
  /**
   * Sets fields. A function works them out from the row, and must be pure.
   *
   * @example
   * optimistic: (id) => [tasks.update(id, ({ votes }) => ({ votes: votes + 1 }))]
   */
  update: <Fields extends Partial<Row>>(
    id: RowId,
    fields: Partial<Row> | ((row: Row) => CheckedFields<Fields, Row>),
  ) => Patch
  /**
   * Takes the row out of lists. A query for that one row keeps it until its refetch.
   *
   * @example
   * optimistic: (id) => [tasks.remove(id)]
   */
  remove: (id: RowId) => Patch
  /**
   * Calls `fn` with the row's final id, once its `draft` or first `put` is saved. If that was
   * refused, `fn` is not called and the error is `NeverSaved`.
   *
   * @example
   * mutationFn: (id: number) => tasks.whenSaved(id, (savedId) => api.vote(savedId))
   */
  whenSaved: <R extends Returned = NotYetInferred>(
    id: RowId,
    fn: (id: RowId) => Checked<R>,
  ) => Promise<Result<Known<Saved<R>, R>, Known<Declared<R>, R> | NeverSavedError>>
  /**
   * A key for React that stays the same when a draft is saved.
   *
   * @example
   * data.map((task) => <Card key={tasks.keyOf(task)} task={task} />)
   */
  keyOf: (row: Row) => RowId
  /**
   * A filter for `useIsMutating` and `useMutationState`: the pending mutations that edit the row.
   *
   * @example
   * const isSaving = useIsMutating(tasks.pending(task.id)) > 0
   */
  pending: (id: RowId) => Required<Pick<MutationFilters, 'status' | 'predicate'>>
}
