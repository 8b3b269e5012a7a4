import type { QueryFunctionContext, QueryKey } from '@tanstack/react-query'
import type {
  Cached,
  Checked,
  Declared,
  InitialData,
  InitialDataConfig,
  Known,
  NotYetInferred,
  Returned,
  Skippable,
} from '../definition/inference.js'
import type { QueryDefinition, QueryOverrides, QuerySettings } from './defineQuery.js'
import type { FamilyOf, MemberArguments } from './familyTypes.js'

/** Queries that differ only in their input. Call it to get the definition of one of them. */
export interface QueryFamily<
  Input,
  T,
  E,
  Selected = T,
  Prefix extends QueryKey = QueryKey,
  Initial = unknown,
> extends FamilyOf<Input, T, Prefix> {
  /** The member for this input, or a disabled one for `skipToken`. */
  <Given = never>(
    ...args: MemberArguments<Input, Given>
  ): QueryDefinition<T, E, Selected, QueryKey, Skippable<Known<Given>>, Initial>
  /** A family with the same key and function, whose members all have these options. */
  with<Reselected = Selected, Given = undefined>(
    this: void,
    overrides?: QueryOverrides<T, E, Reselected> & InitialDataConfig<T, Given>,
  ): QueryFamily<Input, T, E, NoInfer<Reselected>, Prefix, Initial & InitialData<T, Given>>
}

interface QueryFamilyConfig<R, Input, Selected, Prefix> extends QuerySettings<
  NoInfer<Cached<R>>,
  Declared<R>,
  Selected,
  QueryKey
> {
  /** The prefix. A member's key is `[...queryKey, { input }]`. */
  queryKey: Prefix
  /** Takes a member's input, and returns a Result or a promise of one. */
  queryFn: (input: Input, context: QueryFunctionContext) => Checked<R>
}

/**
 * Defines a family of queries from a function that takes an input and returns a Result.
 *
 * @example
 * const task = defineQueryFamily({ queryKey: ['tasks'], queryFn: (id: string) => api.get(id) })
 * useQuery(task('7').options)
 */
export interface DefineQueryFamily {
  <
    R extends Returned = NotYetInferred,
    Input = void,
    Selected = Known<Cached<R>>,
    Prefix extends QueryKey = QueryKey,
    Given = undefined,
  >(
    config: QueryFamilyConfig<R, Input, Selected, Prefix> & InitialDataConfig<Cached<R>, Given>,
  ): QueryFamily<
    Input,
    Known<Cached<R>>,
    Known<Declared<R>>,
    Selected,
    Prefix,
    InitialData<Known<Cached<R>>, Given>
  >
}
