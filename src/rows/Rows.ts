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
import type { Result } from '../result/result.js'
import type { CheckedFields, CheckedReference, CheckedReply } from './types/CheckedFields.js'
import type { CheckedView } from './types/CheckedView.js'
import type { NeverSavedError } from './types/NeverSavedError.js'
import type { OptionName, OtherTable, ViewOptions } from './types/ViewOptions.js'

// An alias that is not exported, so that an app's declaration files can spell it out.
type Place<RowId> = {
  /**
   * The id of the row whose list it goes into, in views with a `parent`. A row that moves to a
   * parent which a query lacks leaves that query.
   */
  to?: string | number | bigint | undefined
  /**
   * The id that it goes in front of, or `null` for the end, in views with `order: 'manual'`. If the
   * list lacks that id, the row stays where it is, or enters as `add` says.
   */
  before?: RowId | null | undefined
}

/**
 * A kind of row, the queries that hold it, and its edits. `defineRows` makes it.
 *
 * @example
 * const useIsSaving = (rows: Rows<Task>, id: string) => useIsMutating(rows.pending(id)) > 0
 */
export interface Rows<Row, RowId = Row['id' & keyof Row]> {
  /**
   * Adds a view: a definition, a family or a `matching` whose data, or each of whose pages, holds
   * these rows.
   *
   * @example
   * tasks.in(byStatus, { where: (task, status) => task.status === status })
   */
  in: <
    Data = never,
    Input = undefined,
    const Path extends string = '',
    const Count extends string = never,
    Parent = never,
    Given extends OptionName = never,
  >(
    view: CheckedView<Input, Data, Path, Row, Given>,
    // The names are learnt apart, because TypeScript checks `view` before it looks at any function.
    options?: ViewOptions<Row, NoInfer<Input>, NoInfer<Data>, Path, Count, Parent, Given> & {
      [Name in Given]?: unknown
    },
  ) => Rows<Row, RowId>
  /**
   * Says that a field holds an id of `table`, which may be this one. When a draft there is saved, the
   * field follows to the saved id.
   *
   * @example
   * defineRows<Card>().refers('listId', lists)
   */
  refers: <Field extends string, OtherId>(
    field: CheckedReference<Field, Row, OtherId>,
    table: OtherTable<never, OtherId>,
  ) => Rows<Row, RowId>
  /**
   * Adds or replaces a row whose id is final. After a success, the fields that `saved` makes of the
   * mutation's data are set too.
   *
   * @example
   * optimistic: (task) => [tasks.put(task)]
   */
  put: {
    // `CheckedReply` cannot be named in an app's declaration file, which `export const { put }` needs.
    <Data = unknown>(
      row: Row,
      options: (Place<RowId> & { saved?: (data: Data) => Partial<Row> | undefined }) | undefined,
    ): Patch<Data>
    // With an optional parameter in its place, `rows.map(tasks.put)` would not compile.
    (row: Row): Patch
  }
  /**
   * Adds a row whose id the server will give. The mutation's data then takes its place, or what
   * `saved` makes of that data. Until then, give it a random id that no other row has: the time
   * repeats within a loop, and a counter after a reload.
   *
   * @example
   * optimistic: (task) => [tasks.draft(task)] // mutate({ id: String(Math.random()), title })
   */
  draft: {
    (row: Row, options?: Place<RowId> & { saved?: undefined }): Patch<Row>
    <Data>(row: Row, options: Place<RowId> & { saved: (data: Data) => Row }): Patch<Data>
  }
  /**
   * Sets fields. A function works them out from the row, and must be pure. After a success, the
   * fields that `saved` makes of the mutation's data are set too. A field that is `undefined` is
   * set to that, as by a spread.
   *
   * @example
   * optimistic: (id) => [tasks.update(id, ({ votes }) => ({ votes: votes + 1 }))]
   */
  update: {
    <
      Fields extends Partial<Row>,
      Data = unknown,
      Reply extends Partial<Row> | undefined = undefined,
    >(
      id: RowId,
      fields: Partial<Row> | ((row: Row) => CheckedFields<Fields, Row>),
      options: { saved?: (data: Data) => CheckedReply<Reply, Row> } | undefined,
    ): Patch<Data>
    <Fields extends Partial<Row>>(
      id: RowId,
      fields: Partial<Row> | ((row: Row) => CheckedFields<Fields, Row>),
    ): Patch
  }
  /**
   * Moves a row to another parent's list, or in front of another row, or both.
   *
   * @example
   * optimistic: ({ id, listId, nextId }) => [cards.move(id, { to: listId, before: nextId })]
   */
  move: (id: RowId, place: Place<RowId>) => Patch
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
   * A key for React that stays the same when a draft is saved. A client remembers its last 1,000
   * drafts. Past that, a saved draft's key becomes its id.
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
