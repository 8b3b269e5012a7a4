import type {
  InfiniteData,
  InitialPageParam,
  QueryFunctionContext,
  QueryKey,
} from '@tanstack/react-query'
import type {
  Cached,
  Checked,
  Declared,
  InitialData,
  FirstLook,
  Known,
  Needs,
  NotYetInferred,
  Returned,
} from '../definition/inference.js'
import type {
  InfiniteQueryDefinition,
  InfiniteQueryOverrides,
  InfiniteQuerySettings,
} from './defineInfiniteQuery.js'
import type { Defaulted, FamilyOf, MemberArguments, SkippedBy } from './familyTypes.js'

/** Paged queries that differ only in their input. Call it to get the definition of one of them. */
export interface InfiniteQueryFamily<
  Input,
  Page,
  E,
  Param,
  Selected = InfiniteData<Page, Param>,
  Prefix extends QueryKey = QueryKey,
  Initial = unknown,
> extends FamilyOf<Input, InfiniteData<Page, Param>, Prefix> {
  /** The member for this input, or a disabled one for `skipToken`. */
  <Given = never, Call = unknown>(
    ...args: MemberArguments<Input, Given>
  ): InfiniteQueryDefinition<Page, E, Param, Selected, QueryKey, SkippedBy<Given, Call>, Initial>
  /** A family with the same key and function, whose members all have these options. */
  with<Reselected = Selected, Config = FirstLook>(
    this: void,
    overrides?: InfiniteQueryOverrides<Page, E, Param, Reselected> | FirstLook<Config>,
  ): InfiniteQueryFamily<
    Input,
    Page,
    E,
    Param,
    NoInfer<Reselected>,
    Prefix,
    InitialData<InfiniteData<Page, Param>, Config, Initial>
  >
}

interface InfiniteQueryFamilyConfig<
  R,
  Input,
  Param,
  Selected,
  Prefix,
> extends InfiniteQuerySettings<NoInfer<Cached<R>>, Declared<R>, Param, Selected, QueryKey> {
  /** The prefix. A member's key is `[...queryKey, { input }]`. */
  queryKey?: Prefix
  /** Takes a member's input, and returns a Result of one page or a promise of one. */
  queryFn?: (input: Input, context: QueryFunctionContext<QueryKey, Param>) => Checked<R>
}

/** The type of `defineInfiniteQueryFamily`. */
export interface DefineInfiniteQueryFamily {
  /**
   * Defines a family of paged queries from a function that takes an input and returns a Result for
   * each page.
   *
   * @example
   * const comments = defineInfiniteQueryFamily({
   *   queryKey: ['comments'],
   *   queryFn: (taskId: string, { pageParam }) => api.comments(taskId, pageParam),
   *   initialPageParam: 0,
   *   getNextPageParam: (page) => page.next,
   * })
   */
  <
    R extends Returned = NotYetInferred,
    Input = void,
    Param = unknown,
    Selected = InfiniteData<Known<Cached<R>, R>, Param>,
    Prefix extends QueryKey = QueryKey,
    Config = FirstLook,
  >(
    config:
      | (InfiniteQueryFamilyConfig<R, Input, Param, Selected, Prefix> &
          InitialPageParam<Param> &
          Needs<'queryKey' | 'queryFn' | 'getNextPageParam'>)
      | FirstLook<Config>,
  ): InfiniteQueryFamily<
    Input | Defaulted<Config, R>,
    Known<Cached<R>, R>,
    Known<Declared<R>, R>,
    Param,
    Selected,
    Prefix,
    InitialData<InfiniteData<Known<Cached<R>, R>, Param>, Config>
  >
}
