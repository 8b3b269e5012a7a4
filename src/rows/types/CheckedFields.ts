import type { IfSure, Yes } from '../../errors/IfSure.js'
import type { Step } from './paths.js'

type KeysOf<T> = T extends unknown ? keyof T : never

/** A test for `IfSure`. A computed name, as in `{ [field]: value }`, is any string, and passes. */
type IsUnknown<Field, Row> = Field extends KeysOf<Row> | number
  ? never
  : string extends Field
    ? never
    : Yes

type NoField<Field, Row> = `A row has no field ${Exclude<Field, KeysOf<Row>> & string}`

/** `Fields`, or a sentence. The compiler does not mind extra fields in what a function returns. */
export type CheckedFields<Fields, Row> = IfSure<
  IsUnknown<KeysOf<Fields>, Row>,
  Fields,
  NoField<KeysOf<Fields>, Row>,
  Fields
>

/** As `CheckedFields`, but a whole row passes whatever else the server sent with it. */
export type CheckedReply<Fields, Row> = IfSure<
  Fields extends Row ? never : IsUnknown<KeysOf<Fields>, Row>,
  Fields,
  NoField<KeysOf<Fields>, Row>,
  Fields
>

/** Either may be a branded form of the other. */
type IsOtherType<Value, Id> = Value extends Id ? never : Id extends Value ? never : Yes

/** The name of a field that holds an `Id`, or a sentence. */
export type CheckedReference<Field extends string, Row, Id> = IfSure<
  IsUnknown<Field, Row>,
  Field,
  NoField<Field, Row>,
  IfSure<
    IsOtherType<NonNullable<Step<Row, Field>>, Id>,
    Field,
    `The field ${Field} does not hold an id of that table`,
    Field
  >
>
