import type { QueryFunctionContext, QueryKey } from '@tanstack/react-query'
import type {
  Cached,
  Checked,
  Declared,
  InitialData,
  FirstLook,
  Known,
  Learnt,
  Needs,
  NotYetInferred,
  Returned,
} from '../definition/inference.js'
import type { QueryDefinition, QueryOverrides } from './defineQuery.js'
import type { QuerySettings } from './querySettings.js'
import type { Defaulted, FamilyOf, MemberArguments, SkippedBy } from './familyTypes.js'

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
  <Given = never, Call = unknown>(
    ...args: MemberArguments<Input, Given>
  ): QueryDefinition<T, E, Selected, QueryKey, SkippedBy<Given, Call>, Initial>
  /** A family with the same key and function, whose members all have these options. */
  with<Reselected = Selected, Config = FirstLook>(
    this: void,
    overrides?: QueryOverrides<T, E, Reselected> | FirstLook<Config>,
  ): QueryFamily<Input, T, E, NoInfer<Reselected>, Prefix, InitialData<T, Config, Initial>>
}

interface QueryFamilyConfig<R, Input, Selected, Prefix> extends QuerySettings<
  Learnt<R>,
  Selected,
  QueryKey
> {
  /** The prefix. A member's key is `[...queryKey, { input }]`. */
  queryKey?: Prefix
  /** Takes a member's input, and returns a Result or a promise of one. */
  queryFn?: (input: Input, context: QueryFunctionContext) => Checked<R>
}

/** The type of `defineQueryFamily`. */
export interface DefineQueryFamily {
  /**
   * Defines a family of queries from a function that takes an input and returns a Result.
   *
   * @example
   * const task = defineQueryFamily({ queryKey: ['tasks'], queryFn: (id: string) => api.get(id) })
   * useQuery(task('7').options)
   */
  <
    R extends Returned = NotYetInferred,
    Input = void,
    Selected = Known<Cached<R>, R>,
    Prefix extends QueryKey = QueryKey,
    Config = FirstLook,
  >(
    config:
      | (QueryFamilyConfig<R, Input, Selected, Prefix> & Needs<'queryKey' | 'queryFn'>)
      | FirstLook<Config>,
  ): QueryFamily<
    Input | Defaulted<Config, R>,
    Known<Cached<R>, R>,
    Known<Declared<R>, R>,
    Selected,
    Prefix,
    InitialData<Known<Cached<R>, R>, Config>
  >
}
