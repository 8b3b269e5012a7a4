import type { InfiniteData } from '@tanstack/react-query'

// What a dotted path finds in a type. As at run time, a path that leads nowhere finds `undefined`.

/**
 * In a user's generic function, the compiler leaves a test of `Row` itself unresolved. It does resolve
 * a test of a box with `Row` inside, if that passes whatever `Row` is. So each pattern below ends in
 * a case that takes any value. As in `IfSure`, `After` makes the test wait for a call.
 */
export type Box<T, After> = After extends unknown ? { value: T } : never

/** Where paths start: the data, or each of its pages. */
export type PageOf<Data, After> =
  Box<Data, After> extends { value: InfiniteData<infer Page> | (infer Page) | null | undefined }
    ? Page
    : Data

/** A list is known by a method, because a row with an index signature would pass for an array. */
export type ItemOf<Slot, After> =
  Box<Slot, After> extends { value: { slice(): (infer Item)[] } | (infer Item) | null | undefined }
    ? Item
    : Slot

// oxfmt-ignore
type InArray<List extends readonly unknown[], Field> =
  Field extends '*' ? List[number]
  : Field extends `-${string}` ? undefined
  : Field extends `${number}` ? List[Field extends keyof List ? Field : number]
  : undefined

// oxfmt-ignore
type InObject<Data, Field> =
  Field extends '*' ? Data[keyof Data]
  : Field extends keyof Data ? Data[Field]
  : Field extends `${infer Key extends number & keyof Data}` ? Data[Key]
  : undefined

/** What one part of a path finds. */
// oxfmt-ignore
export type Step<Data, Field> =
  Data extends readonly unknown[] ? InArray<Data, Field>
  : Data extends object ? InObject<Data, Field>
  : undefined

// oxfmt-ignore
export type At<Data, Path> =
  Path extends '' ? Data
  : Path extends `${infer Field}.${infer Rest}` ? At<Step<Data, Field>, Rest>
  : Step<Data, Path>

export type Join<Head extends string, Tail extends string> = Tail extends ''
  ? Head
  : `${Head}.${Tail}`

/** The path up to its last `*`, without that. It is `never` for a path with no `*`. */
// oxfmt-ignore
export type BeforeLastStar<Path, Walked extends string = '', Found = never> =
  Path extends '' ? Found
  : (Path extends `${infer Field}.${infer Rest}` ? [Field, Rest] : [Path, '']) extends [infer Field extends string, infer Rest]
    ? BeforeLastStar<Rest, Walked extends '' ? Field : `${Walked}.${Field}`, Field extends '*' ? Walked : Found>
    : never
