import type { At, Join, Step } from './paths.js'

// The compiler works these out only for a path that it has refused.

type ItemIn<Data> = Data extends readonly (infer Item)[] ? Item : NonNullable<Data>

type HoldsRows<Data, Row, Item = ItemIn<Data>> = 0 extends 1 & Item
  ? false
  : [Item] extends [never]
    ? false
    : [Item] extends [Row]
      ? true
      : false

// oxfmt-ignore
type FieldsOf<Data> =
  Data extends readonly unknown[] ? '*'
  : Data extends (...args: never) => unknown ? never
  : Data extends object ? (string extends keyof Data ? '*' : number extends keyof Data ? '*' : keyof Data & string)
  : never

/** One member of a union. An intersection of functions is read by its last overload. */
type OneOf<Union> = (Union extends unknown ? (give: () => Union) => void : never) extends (
  give: infer All,
) => void
  ? All extends () => infer Last
    ? Last & string
    : never
  : never

type Or<First, Second> = [First] extends [never] ? Second : First

/**
 * A path to rows with one part for each item of `Length`. The compiler remembers the answer for each
 * type and length, so types that refer to each other are visited once for each length.
 */
type PathOfLength<Data, Row, Length> = Length extends [unknown, ...infer Shorter]
  ? OneOf<Through<Data, FieldsOf<Data>, Row, Shorter>>
  : HoldsRows<Data, Row> extends true
    ? ''
    : never

type Through<Data, Field, Row, Length> = Field extends string
  ? Join<Field, PathOfLength<Step<Data, Field>, Row, Length>>
  : never

type ShortestPath<Data, Row, Length extends unknown[] = []> = Length['length'] extends 8
  ? never
  : [PathOfLength<Data, Row, Length>] extends [never]
    ? ShortestPath<Data, Row, [...Length, unknown]>
    : PathOfLength<Data, Row, Length>

/** Follows the path for as long as rows lie ahead, and puts in each `*` that it lacks. */
// oxfmt-ignore
type Along<Data, Field extends string, Rest extends string, Row> =
  [NonNullable<Step<Data, Field>>] extends [never]
    ? [NonNullable<At<Data, `*.${Field}`>>] extends [never] ? never
      : Join<`*.${Field}`, SuggestedPath<At<Data, `*.${Field}`>, Rest, Row>>
    : Join<Field, SuggestedPath<Step<Data, Field>, Rest, Row>>

/** A path that holds rows and is as like `Path` as can be, or `never`. */
// oxfmt-ignore
export type SuggestedPath<Data, Path extends string, Row> = Or<
  Path extends '' ? never
  : Path extends `${infer Field}.${infer Rest}` ? Along<Data, Field, Rest, Row>
  : Along<Data, Path, '', Row>,
  ShortestPath<Data, Row>
> extends infer Found extends string ? Found : never
