import type { QueryKey } from '@tanstack/react-query'
import type { Family } from '../definition/family.js'
import type { Skippable } from '../definition/inference.js'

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
