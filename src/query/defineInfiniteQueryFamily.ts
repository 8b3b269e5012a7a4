import type { InfiniteData, QueryFunctionContext, QueryKey } from '@tanstack/react-query'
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
import type {
  InfiniteQueryDefinition,
  InfiniteQueryOverrides,
  InfiniteQuerySettings,
} from './defineInfiniteQuery.js'
import type { FamilyOf, MemberArguments } from './familyTypes.js'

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
  <Given = never>(
    ...args: MemberArguments<Input, Given>
  ): InfiniteQueryDefinition<Page, E, Param, Selected, QueryKey, Skippable<Known<Given>>, Initial>
  /** A family with the same key and function, whose members all have these options. */
  with<Reselected = Selected, Given = undefined>(
    this: void,
    overrides?: InfiniteQueryOverrides<Page, E, Param, Reselected> &
      InitialDataConfig<InfiniteData<Page, Param>, Given>,
  ): InfiniteQueryFamily<
    Input,
    Page,
    E,
    Param,
    NoInfer<Reselected>,
    Prefix,
    Initial & InitialData<InfiniteData<Page, Param>, Given>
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
  queryKey: Prefix
  /** Takes a member's input, and returns a Result of one page or a promise of one. */
  queryFn: (input: Input, context: QueryFunctionContext<QueryKey, Param>) => Checked<R>
}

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
export interface DefineInfiniteQueryFamily {
  <
    R extends Returned = NotYetInferred,
    Input = void,
    Param = unknown,
    Selected = InfiniteData<Known<Cached<R>>, Param>,
    Prefix extends QueryKey = QueryKey,
    Given = undefined,
  >(
    config: InfiniteQueryFamilyConfig<R, Input, Param, Selected, Prefix> &
      InitialDataConfig<InfiniteData<Cached<R>, NoInfer<Param>>, Given>,
  ): InfiniteQueryFamily<
    Input,
    Known<Cached<R>>,
    Known<Declared<R>>,
    Param,
    Selected,
    Prefix,
    InitialData<InfiniteData<Known<Cached<R>>, Param>, Given>
  >
}
