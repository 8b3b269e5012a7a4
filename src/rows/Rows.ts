import type { DataTag, InfiniteData, MutationFilters, QueryKey } from '@tanstack/react-query'
import type { Family } from '../definition/family.js'
import type { Patch } from '../definition/layering.js'
import type { DataOf, ErrorOf, MaybeResult, MustBeResult } from '../result/readResult.js'
import type { Result } from '../result/result.js'
import type { Id } from './Table.js'
import type { NeverSavedError } from './whenSaved.js'

/** The fields of `Row` that hold such values. */
export type FieldOf<Row, Value> = {
  [K in keyof Row]-?: Row[K] extends Value ? K : never
}[keyof Row] &
  string

/** The type of a row's id. Where `defineRows<Row>` was given an `id` option, that of any such field. */
export type IdOf<Row, Field> = Extract<Row[Field & keyof Row], Id>

type PageOf<Data> = Data extends InfiniteData<infer Page, unknown> ? Page : Data

type At<Data, Path> = Path extends ''
  ? NonNullable<Data>
  : Path extends `${infer Field}.${infer Rest}`
    ? At<At<Data, Field>, Rest>
    : Path extends keyof NonNullable<Data>
      ? NonNullable<NonNullable<Data>[Path]>
      : undefined

/** An edit puts a `Row` there, and moves what is there to other views, so it must fit both ways. */
type IsRow<Value, Row> = [Value, Row] extends [Row, Value] ? true : false
type HoldsRows<Value, Row> = [Value] extends [readonly (infer Item)[]]
  ? IsRow<Item, Row>
  : IsRow<Value, Row>

/** `unknown`, or the sentence that the compiler is to show. */
type MustHoldRows<Data, Path extends string, Row> =
  HoldsRows<At<PageOf<NonNullable<Data>>, Path>, Row> extends true
    ? unknown
    : Path extends ''
      ? 'This data is not a row or a list of rows: say with `at` where it holds them'
      : `There is no row or list of rows at "${Path}"`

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

/** A kind of row, the queries that hold it, and its edits. `defineRows` makes it. */
export interface Rows<Row, RowId = IdOf<Row, 'id'>> {
  /**
   * Adds a view: a definition or a family whose data, or each of whose pages, holds these rows.
   *
   * @example
   * tasks.in(byStatus, { where: (task, status) => task.status === status })
   */
  in: <Data, Input = undefined, const Path extends string = ''>(
    view: (Family<Input, Data> | { options: object; queryKey: DataTag<QueryKey, Data, unknown> }) &
      NoInfer<MustHoldRows<Data, Path, Row>>,
    options?: ViewOptions<Row, NoInfer<Input>, Path>,
  ) => Rows<Row, RowId>
  /** Adds or replaces a row whose id is final. */
  put: (row: Row) => Patch
  /**
   * Adds a row whose id the server will give. Until then it has an id that no other row has. The
   * mutation's data then takes its place, or what `saved` makes of that.
   */
  draft: {
    (row: Row, options?: { saved?: undefined }): Patch<Row>
    <Saved>(row: Row, options: { saved: (data: Saved) => Row }): Patch<Saved>
  }
  /** Sets fields. A function works them out from the row, as for `votes + 1`, and must be pure. */
  update: (id: RowId, fields: Partial<Row> | ((row: Row) => Partial<Row>)) => Patch
  /** Takes the row out of lists. A single-row view keeps it until its refetch. */
  remove: (id: RowId) => Patch
  /**
   * Calls `fn` with the row's final id, once its `draft` or first `put` is saved. If that was
   * refused, `fn` is not called and the error is `NeverSaved`.
   *
   * @example
   * mutationFn: (id: number) => tasks.whenSaved(id, (savedId) => api.vote(savedId))
   */
  whenSaved: <R extends MaybeResult | PromiseLike<MaybeResult>>(
    id: RowId,
    fn: ((id: RowId) => R) & MustBeResult<Awaited<R>>,
  ) => Promise<Result<DataOf<Awaited<R>>, ErrorOf<Awaited<R>> | NeverSavedError>>
  /** A key for React that stays the same when a draft is saved. */
  keyOf: (row: Row) => RowId
  /** A filter for `useIsMutating` and `useMutationState`: the pending mutations that edit the row. */
  pending: (id: RowId) => Required<Pick<MutationFilters, 'status' | 'predicate'>>
}
