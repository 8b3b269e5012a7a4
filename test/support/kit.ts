import { QueryObserver } from '@tanstack/react-query'
import { createQueryFactories } from 'result-query'
import { createTestClient } from 'result-query/testing'
import { onTestFinished } from 'vitest'

/** A mounted client, its factories, and `watch`, which stands for a mounted hook. */
export function kit(client = createTestClient()) {
  client.mount()
  onTestFinished(() => {
    client.unmount()
    client.clear()
  })

  function watch(options, Observer = QueryObserver) {
    const observer = new Observer(client, options)
    const seen = [observer.getCurrentResult().data]
    const stop = observer.subscribe(({ data }) => {
      if (data !== seen.at(-1)) seen.push(data)
    })
    onTestFinished(stop)
    return { observer, seen, stop, now: () => observer.getCurrentResult() }
  }

  return { client, watch, ...createQueryFactories(client) }
}
