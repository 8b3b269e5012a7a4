import { useSuspenseQuery } from '@tanstack/react-query'
import { data, isRouteErrorResponse, useParams, useRouteError } from 'react-router'
import { unwrapOrThrow } from 'result-query'

/** The page's loader, as it says to write it for React Router. */
export const routeFor = (task) => ({
  path: '/tasks/:id',
  async loader({ params: { id = '' } }) {
    const result = await task(id).ensure()
    if (result.error?.type === 'NotFound') throw data(null, { status: 404 })
    unwrapOrThrow(result)
  },
  Component() {
    const { id = '' } = useParams()
    return <h1>{useSuspenseQuery(task(id).options).data.title}</h1>
  },
  ErrorBoundary() {
    const error = useRouteError()
    const isMissing = isRouteErrorResponse(error) && error.status === 404
    return <p>{isMissing ? 'There is no such task.' : 'Something broke.'}</p>
  },
})
