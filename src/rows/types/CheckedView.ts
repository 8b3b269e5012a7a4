import type { DataTag, QueryKey } from '@tanstack/react-query'
import type { Family, Matching } from '../../definition/family.js'
import type { At, Box, ItemOf, PageOf } from './paths.js'
import type { SuggestedPath } from './SuggestedPath.js'

/** The rows that a view holds at `Path`. */
export type ItemAt<Data, Path> = ItemOf<At<PageOf<Data, Path>, Path>, Path>

type HasAllOf<Whole, Part> = [Whole] extends [never]
  ? false
  : [Whole, Part] extends [Part, object]
    ? true
    : false

// oxfmt-ignore
type Hint<Found extends string> =
  [Found] extends [never] ? ''
  : Found extends '' ? '. Leave `at` out'
  : `. Try at: '${Found}'`

type NoRows<Path extends string> = Path extends ''
  ? 'This data is not a row or a list of rows: say with `at` where it holds them'
  : `There is no row or list of rows at '${Path}'`

// oxfmt-ignore
type Mistake<Data, Item, Path extends string, Row> =
  [Data] extends [never] ? 'Expected a query definition or a family. For other queries, use matching(…)'
  : unknown extends Data ? 'The type of this data is unknown. With matching, name it: matching<Task[]>(…)'
  : HasAllOf<Item, Row> extends true ? 'These rows have more fields than the table: add `fill`, a function that gives a new row those fields, or false'
  : HasAllOf<Row, Item> extends true ? 'These rows lack fields of the table: define it with the fields that all views have, and give the wider views `fill`'
  : `${NoRows<Path>}${Hint<SuggestedPath<PageOf<Data, Path>, Path, Row>>}`

type DefinitionOrFamily<Input, Data> =
  | Family<Input, Data>
  | Matching<Input, Data>
  | { options: object; queryKey: DataTag<QueryKey, Data, unknown> }

/**
 * A view that holds rows at `Path`, or in its place the sentence that the compiler is to show. An edit
 * moves what is there to other views, so it must be a `Row`. It also puts a `Row` there, so that must
 * be enough, unless `fill` is among the options that were `Given`.
 */
export type CheckedView<Input, Data, Path extends string, Row, Given, Item = ItemAt<Data, Path>> =
  Box<[Item, Row], Path> extends { value: [Row, 'fill' extends Given ? unknown : Item] }
    ? DefinitionOrFamily<Input, Data>
    : Mistake<Data, Item, Path, Row>
