import type { IfSure, Yes } from '../../errors/IfSure.js'
import type { ItemAt } from './CheckedView.js'
import type { At, BeforeLastStar, PageOf, Step } from './paths.js'

/** What `parent` and `refers` need of another table. */
export interface OtherTable<Row, RowId> {
  keyOf: (row: Row) => RowId
}

/** What a `*` stands for in a list or a record. A record's keys are text, whatever its type says. */
// oxfmt-ignore
type HolderIn<Container> =
  Container extends readonly (infer Item)[] ? NonNullable<Item>
  : Container extends object ? (keyof Container & string) | `${keyof Container & number}`
  : never

/** With `wrap`, the last `*` is the list itself. */
type HolderPath<Path, Given> = BeforeLastStar<'wrap' extends Given ? BeforeLastStar<Path> : Path>

type Holder<Page, Path> = [Path] extends [never] ? undefined : HolderIn<At<Page, Path>>

type IsList<Slot> = Slot extends readonly unknown[] ? Yes : never

// oxfmt-ignore
type Wrap<Page, Path, Item, List = NonNullable<At<Page, BeforeLastStar<Path>>>> =
  [BeforeLastStar<Path>] extends [never] ? "wrap needs a * in `at` for the items that wrap the rows, as in 'edges.*.node'"
  : [List] extends [readonly (infer Wrapper)[]]
    ? IfSure<IsList<At<Page, Path>>, Path, 'wrap is for items that each wrap one row, but `at` ends at a list', (row: Item) => NonNullable<Wrapper>>
    : 'wrap needs the last * in `at` to be a list, not a record'

/** TypeScript resolves a conditional before it looks at the function's body, so literals stay. */
type Fill<Row, Item, After> = After extends unknown ? (row: Row) => Item : never

type Stars<Path> = Path extends `${string}*${infer Rest}` ? `*${Stars<Rest>}` : ''

// oxfmt-ignore
type CheckedCount<Page, Path, Count extends string, Found = NonNullable<At<Page, Count>>> =
  [Found] extends [never] ? `There is no number at '${Count}'`
  : [Found] extends [number]
    ? Stars<Path> extends `${Stars<Count>}${string}` ? Count : 'Each * in `count` must stand for one in `at`'
    : `There is no number at '${Count}'`

/** All that a path goes through before its end. */
type OnTheWay<Data, Path> =
  | Data
  | (Path extends `${infer Field}.${infer Rest}` ? OnTheWay<Step<Data, Field>, Rest> : never)

/** The lists' holders may have more fields than the parent's table, or fewer. */
type IsRowOf<Value, Row> = Value extends Row ? Yes : Row extends Value ? Yes : never

/** Only the items of a list can be checked. A record's key may be the id of any row. */
// oxfmt-ignore
type CheckedParent<Page, Path, Given, Parent, Container = NonNullable<At<Page, HolderPath<Path, Given>>>> =
  IfSure<
    [Container] extends [never] ? never
    : [Container] extends [readonly unknown[]] ? ([IsRowOf<NonNullable<OnTheWay<Page, Path>>, Parent>] extends [never] ? Yes : never)
    : never,
    Path,
    'The rows of this table do not hold the lists that `at` names',
    OtherTable<Parent, unknown>
  >

type Side = 'start' | 'end' | false

export type OptionName = keyof ViewOptions<never, never, never, never, never, never, never>

/** The options of `in`. `Given` names those that the call has. */
export interface ViewOptions<Row, Input, Data, Path, Count extends string, Parent, Given> {
  /**
   * The dotted path to the row or the list, in the data or in each page. `*` is every item of an
   * array, or every value of a record. By default the data itself. What is missing or `null` on the
   * way is skipped.
   */
  at?: Path
  /**
   * Which rows belong in the list. `input` is a family member's. `holder` is what the last `*` before
   * the list stands for: the item, or the record's key.
   */
  where?: (
    row: Row,
    input: Input,
    holder: Holder<PageOf<Data, Path>, HolderPath<Path, Given>>,
  ) => boolean
  /**
   * Sorts the list as the server does. With `'manual'`, users arrange it, and `before` applies. A
   * row enters a sorted, numbered page only between two of its rows, or at the end that `add`
   * names.
   */
  order?: ((a: Row, b: Row) => number) | 'manual'
  /**
   * Where a new row goes; for numbered pages, a function of the input. By default `'end'`, but `false`
   * for a family or an inexact `matching` that has neither `where` nor `parent`.
   */
  add?: Side | ((input: Input) => Side)
  /** The table whose rows hold these lists. An edit's `to` names one of its rows. */
  parent?: CheckedParent<PageOf<Data, Path>, Path, Given, Parent>
  /** Makes the item for a new row, where the last `*` is a list of items that each wrap a row. */
  wrap?: Wrap<PageOf<Data, Path>, Path, ItemAt<Data, Path>>
  /**
   * For rows with more fields than the table: gives a new row those fields. With `false`, a new row
   * shows only after the refetch.
   */
  fill?: Fill<Row, ItemAt<Data, Path>, Path> | false
  /** The path of a number that follows the rows which edits add to the list, or take out of it. */
  count?: CheckedCount<PageOf<Data, Path>, Path, Count>
  /**
   * Whether row edits refetch this view. By default `true`. `invalidates` does in any case. With
   * `false`, a push that your reply has overtaken can undo your change, and a teammate's `+ 1` can
   * pass for your own, unless your own changes are pushed too.
   */
  refetch?: boolean
}
