/**
 * Makes a `select` or a page callback that learns which query it serves: TanStack calls these as
 * methods of the options. `client.query` and `fetch` do not, and then there are none.
 */
export function givenOptions<Options>(
  callback: (options: Options | undefined, args: unknown[]) => unknown,
): (...args: unknown[]) => unknown {
  return function (this: Options | undefined, ...args) {
    return callback(this, args)
  }
}
