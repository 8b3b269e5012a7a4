import type { DataTag, InfiniteData, QueryKey } from '@tanstack/react-query'
import type { Family } from '../definition/family.js'

/**
 * In a user's generic function, the compiler leaves a test of `Row` itself unresolved. It does resolve
 * a test of a box with `Row` inside, if that passes whatever `Row` is. So each pattern below ends in
 * a case that takes any value. As in `IfSure`, `After` makes the test wait for a call.
 */
type Box<T, After> = After extends unknown ? { value: T } : never

type PageOf<Data, After> =
  Box<Data, After> extends { value: InfiniteData<infer Page> | (infer Page) | null | undefined }
    ? Page
    : Data

/** A list is known by a method, because a row with an index signature would pass for an array. */
type ItemOf<Slot, After> =
  Box<Slot, After> extends { value: { slice(): (infer Item)[] } | (infer Item) | null | undefined }
    ? Item
    : Slot

type FieldAt<Data, Field> = Data extends unknown ? Data[Field & keyof Data] : never
type At<Data, Path> = Path extends ''
  ? Data
  : Path extends `${infer Field}.${infer Rest}`
    ? At<FieldAt<Data, Field>, Rest>
    : FieldAt<Data, Path>

type ItemAt<Data, Path> = ItemOf<At<PageOf<Data, Path>, Path>, Path>

// oxfmt-ignore
type Mistake<Data, Item, Path extends string, Row> =
  [Data] extends [never] ? 'Expected a query definition or a family'
  : HasAllOf<Item, Row> extends true ? 'These rows have more fields than the table: use patch for this query'
  : HasAllOf<Row, Item> extends true ? 'These rows lack fields of the table: use patch for this query'
  : Path extends '' ? 'This data is not a row or a list of rows: say with `at` where it holds them'
  : `There is no row or list of rows at '${Path}'`

type HasAllOf<Whole, Part> = [Whole] extends [never]
  ? false
  : [Whole, Part] extends [Part, object]
    ? true
    : false

type DefinitionOrFamily<Input, Data> =
  | Family<Input, Data>
  | { options: object; queryKey: DataTag<QueryKey, Data, unknown> }

/**
 * A view that holds rows at `Path`, or in its place the sentence that the compiler is to show. An edit
 * puts a `Row` there, and moves what is there to other views, so the two must fit both ways.
 */
export type CheckedView<Input, Data, Path extends string, Row, Item = ItemAt<Data, Path>> =
  Box<[Item, Row], Path> extends { value: [Row, Item] }
    ? DefinitionOrFamily<Input, Data>
    : Mistake<Data, Item, Path, Row>
