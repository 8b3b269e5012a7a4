import { QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query'
import { act, createElement } from 'react'
import { createRoot } from 'react-dom/client'
import type { Contender } from './contenders.ts'

export type Renders = Record<'load' | 'refetch' | 'failure', number>

/** A component renders again only for the fields that it reads. */
export const READERS: Record<string, (result: UseQueryResult<number, unknown>) => unknown> = {
  data: ({ data }) => data,
  'data and error': ({ data, error }) => [data, error],
  'every field': (result) => ({ ...result }),
}

const nextTimer = (): Promise<void> => new Promise((resolve) => setTimeout(resolve))

/** Counts one component's renders through a load, a refetch and a failed refetch. It needs a DOM. */
export async function countRenders(
  contender: Contender,
  read: (result: UseQueryResult<number, unknown>) => unknown,
): Promise<Renders> {
  Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })
  // Without retries, in which the contenders differ on purpose.
  const client = new QueryClient({
    defaultOptions: { queries: { retry: false, gcTime: Infinity } },
  })
  let answer: (value: number | undefined) => void
  const { options } = contender(client, () => new Promise((resolve) => (answer = resolve)))
  let renders = 0
  const count = (): number => renders++

  function View(): null {
    read(useQuery(options, client))
    count()
    return null
  }

  async function phase(start: () => unknown, value: number | undefined): Promise<number> {
    renders = 0
    for (const action of [start, () => answer(value)]) {
      await act(async () => {
        action()
        // TanStack tells React in a timer, which it sets after this one.
        await nextTimer()
        await nextTimer()
      })
    }
    return renders
  }

  const root = createRoot(document.createElement('div'))
  const load = await phase(() => root.render(createElement(View)), 1)
  const refetch = await phase(() => client.refetchQueries(), 2)
  const failure = await phase(() => client.refetchQueries(), undefined)
  await act(async () => root.unmount())
  return { load, refetch, failure }
}
