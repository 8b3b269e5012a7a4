import type { QueryKey, SkipToken } from '@tanstack/react-query'
import type { Family } from '../definition/family.js'
import type { Known, Skippable } from '../definition/inference.js'
import type { Has, IfSure } from '../errors/IfSure.js'

/**
 * What both kinds of family have. `Family`'s own call signature is left out: as a last overload it
 * would be the one that `ReturnType` and `ids.map(family)` see.
 */
export interface FamilyOf<Input, Data, Prefix extends QueryKey> extends Pick<
  Family<Input, Data>,
  '~types'
> {
  /** The prefix of every member's key. */
  readonly queryKey: Prefix
  /** Never set. It makes a family in place of options a compile error. */
  readonly queryFn?: 'A hook takes family(input).options, not the family'
}

/** `Given` is inferred from the argument only to learn whether that may be `skipToken`. */
export type MemberArguments<Input, Given> = undefined extends Input
  ? [input?: Input | Skippable<Given>]
  : [input: Input | Skippable<Given>]

/** `skipToken`, if the argument may be that. An untyped one is taken for an input. */
export type SkippedBy<Given, Call> = IfSure<
  Has<Known<Given, Call>, SkipToken>,
  Call,
  SkipToken,
  never
>

/** `undefined`, if the input has a default value. The compiler infers its type without that. */
export type Defaulted<Config, R> = IfSure<
  Config extends { queryFn: (...args: infer Args) => unknown } ? Has<Args[0], undefined> : never,
  R,
  undefined,
  never
>
