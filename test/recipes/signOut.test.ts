// @vitest-environment happy-dom
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { persistQueryClientSubscribe } from '@tanstack/react-query-persist-client'
import { persistLayers } from 'result-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import { settle } from '../support/async'
import { openApp } from './app'

test.each(['accept', 'refuse'])(
  'after sign-out, nothing of the user shows, is stored or is sent, if the server goes on to %s',
  async (end) => {
    const { load, client, column, update, writes } = await openApp()
    const { forgetUser } = await load('forgetUser.ts')
    const storage = createAsyncStoragePersister({ storage: localStorage, throttleTime: 0 })
    const persister = persistLayers(client, storage, [])
    onTestFinished(persistQueryClientSubscribe({ queryClient: client, persister }))
    const stored = () => Object.values(localStorage).join()
    const titles = () => client.getQueryData(column('todo').queryKey)?.map(({ title }) => title)

    await column('todo').fetch()
    void update.execute({ id: '1', title: 'Sent' })
    void update.execute({ id: '2', title: 'Waiting' })
    await vi.waitFor(() => expect(stored()).toContain('Plan'))
    expect([titles(), writes.length]).toEqual([['Sent', 'Waiting'], 1])

    await forgetUser(persister)
    await vi.waitFor(() => expect(stored()).not.toMatch(/Plan|Sent|Waiting/))
    expect(titles()).toBeUndefined()

    await column('todo').fetch()
    expect(titles()).toEqual(['Plan', 'Build'])
    writes[0][end]()
    await settle()
    expect([titles(), writes.length]).toEqual([['Plan', 'Build'], 1])
  },
)
