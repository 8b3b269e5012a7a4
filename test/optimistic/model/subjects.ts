// The two ways to do an optimistic update that the model compares.
import { createQueryFactories, patch, unwrapOrThrow } from 'result-query'

export function layers(client, { send, changes, refetch, repeatable, options }) {
  return createQueryFactories(client).defineMutation({
    ...options,
    mutationFn: send,
    optimistic: () =>
      Object.entries(changes).map(([name, apply]) =>
        patch({ queryKey: [name] }, apply, { refetch, repeatable }),
      ),
  })
}

/** The usual recipe: snapshot in `onMutate`, restore in `onError`, refetch in `onSettled`. */
export function snapshots(client, { send, changes, options }) {
  const names = Object.keys(changes)
  const recipe = {
    ...options,
    retry: (failures, { type }) => type === 'Busy' && failures < options.retry,
    mutationFn: async () => unwrapOrThrow(await send()),
    async onMutate() {
      const loaded = names.filter((name) => client.getQueryData([name]))
      await Promise.all(loaded.map((name) => client.cancelQueries({ queryKey: [name] })))
      const before = loaded.map((name) => [name, client.getQueryData([name])])
      for (const name of loaded) client.setQueryData([name], changes[name])
      return before
    },
    onError(_error, _variables, before) {
      for (const [name, data] of before) client.setQueryData([name], data)
    },
    onSettled() {
      for (const name of names) void client.invalidateQueries({ queryKey: [name] })
    },
  }
  const execute = () => client.getMutationCache().build(client, recipe).execute()
  return { options: recipe, execute }
}
