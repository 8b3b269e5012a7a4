import ky, { HTTPError, TimeoutError } from 'ky'
import { err, tryAsync } from 'result-query/result'

export const getTask = (url, signal) =>
  tryAsync({
    try: () => ky.get(url, { signal, retry: 0 }).json(),
    catch(cause) {
      if (cause instanceof TimeoutError) return err({ type: 'Timeout', retryable: true, cause })
      if (cause instanceof HTTPError && cause.response.status === 404) {
        return err({ type: 'NotFound' })
      }
      throw cause
    },
  })
