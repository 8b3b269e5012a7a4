/** Lets every promise chain that can run finish. */
export const settle = () => new Promise((resolve) => setImmediate(resolve))

export async function microtasks(count) {
  for (let done = 0; done < count; done++) await Promise.resolve()
}
