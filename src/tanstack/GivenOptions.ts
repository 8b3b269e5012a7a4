/**
 * A `select` or a page callback that learns which query it serves: TanStack calls these as methods
 * of the options. `client.query` and `fetch` do not, and then there are none.
 */
export type GivenOptions<Options> = (this: Options | undefined, ...args: unknown[]) => unknown
