import { expect, test, vi } from 'vitest'
import { kit } from '../support/kit'

test('build adds a mutation with the defaults and any unknown options, and execute runs it', async () => {
  const { client } = kit()
  const onSuccess = vi.fn()
  client.setMutationDefaults(['save'], { onSuccess })
  const options = { mutationKey: ['save'], mutationFn: async (n) => n + 1, _base: 'kept' }
  const mutation = client.getMutationCache().build(client, options)
  expect(client.getMutationCache().getAll()).toEqual([mutation])
  expect([mutation.options._base, await mutation.execute(1)]).toEqual(['kept', 2])
  expect(onSuccess).toHaveBeenCalledOnce()
})
